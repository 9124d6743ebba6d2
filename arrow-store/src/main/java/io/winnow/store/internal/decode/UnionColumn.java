package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.store.internal.format.Layout;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Unions as structs in which only the active member has a value. A row is NULL if that is. */
final class UnionColumn extends FieldedColumn {
  private final byte[] members;

  UnionColumn(Slice slice) {
    super(slice);
    byte[] membersById = new byte[256];
    Arrays.fill(membersById, (byte) -1);
    List<Integer> typeIds = slice.field().storage().typeIds();
    for (int member = 0; member < typeIds.size(); member++) {
      membersById[typeIds.get(member)] = (byte) member;
    }
    ByteBuffer ids = slice.numbers(1, Byte.BYTES);
    long[] validity = slice.readValidity();
    members = new byte[size()];
    for (int row = 0; row < members.length; row++) {
      members[row] = isValid(validity, row) ? membersById[ids.get(row) & 0xFF] : -1;
      if (members[row] < 0 && isValid(validity, row)) {
        throw slice.damaged("the union has no member with type id %d", ids.get(row));
      }
    }
  }

  @Override
  Column readField(int member) {
    ByteBuffer offsets =
        slice.field().layout() == Layout.DENSE_UNIONS ? slice.numbers(2, Integer.BYTES) : null;
    long[] positions = new long[size()];
    long first = Long.MAX_VALUE;
    long end = 0;
    for (int row = 0; row < positions.length; row++) {
      if (members[row] == member) {
        positions[row] = offsets == null ? slice.from() + row : offsets.getInt(row * Integer.BYTES);
        first = Math.min(first, positions[row]);
        end = Math.max(end, positions[row] + 1);
      }
    }
    Column values = slice.child(member, Math.min(first, end), end, null).toColumn();
    int[] codes = new int[size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = members[row] == member ? (int) (positions[row] - first) : -1;
    }
    return CodedColumn.lookUp(values, codes);
  }

  @Override
  long @Nullable [] readValidity() {
    long[] validity = new long[Bits.wordsFor(size())];
    for (int row = 0; row < members.length; row++) {
      if (members[row] >= 0 && isValid(field(members[row]).validity(), row)) {
        Bits.set(validity, row);
      }
    }
    return slice.nullIfFull(validity);
  }
}
