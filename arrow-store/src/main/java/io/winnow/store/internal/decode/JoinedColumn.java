package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.StructColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.io.Place;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The columns of several small batches as one, so that a block is as long as ever and what follows
 * the reader pays nothing for each batch. Subclasses keep the layouts that kernels read directly.
 */
public class JoinedColumn implements Column {
  final List<Column> parts;

  /** The first row of each part, and then the size. */
  final int[] firstRows;

  final Place place;
  final BlockArena arena;
  private boolean validityRead;
  private long @Nullable [] validity;

  JoinedColumn(List<Column> parts, Place place, BlockArena arena) {
    this.parts = parts;
    this.place = place;
    this.arena = arena;
    firstRows = new int[parts.size() + 1];
    for (int part = 0; part < parts.size(); part++) {
      firstRows[part + 1] = firstRows[part] + parts.get(part).size();
    }
  }

  /** The parts are of one field, and none is empty. */
  public static Column of(List<Column> parts, Place place, BlockArena arena) {
    Column first = parts.get(0);
    if (first instanceof PackedColumn) {
      return new JoinedNumbers(parts, place, arena);
    } else if (first instanceof PackedBytesColumn) {
      return new JoinedBytes(parts, place, arena);
    } else if (first instanceof StructColumn) {
      return new Fields(parts, place, arena);
    } else if (first instanceof DictionaryColumn && shareDictionary(parts)) {
      return new Codes(parts, place, arena);
    }
    return new JoinedColumn(parts, place, arena);
  }

  @SuppressWarnings("ReferenceEquality") // A dictionary's identity stands for its entries.
  private static boolean shareDictionary(List<Column> parts) {
    Column dictionary = ((DictionaryColumn) parts.get(0)).dictionary();
    return parts.stream().allMatch(part -> ((DictionaryColumn) part).dictionary() == dictionary);
  }

  @Override
  public final DataType type() {
    return parts.get(0).type();
  }

  @Override
  public final int size() {
    return firstRows[parts.size()];
  }

  @Override
  public final long @Nullable [] validity() {
    if (!validityRead) {
      validity = readValidity();
      validityRead = true;
    }
    return validity;
  }

  private long @Nullable [] readValidity() {
    long[] joined = null;
    for (int part = 0; part < parts.size(); part++) {
      long[] own = parts.get(part).validity();
      if (own == null) {
        continue;
      }
      joined = joined == null ? Bits.allSet(size()) : joined;
      for (int w = 0; w < own.length; w++) {
        long nulls = ~own[w] & (w + 1 < own.length ? -1L : -1L >>> -parts.get(part).size());
        int first = firstRows[part] + w * Long.SIZE;
        joined[first >>> 6] &= ~(nulls << first);
        // What does not fit goes in the next word. Two shifts, as Java takes one by 64 for none.
        long carried = nulls >>> 1 >>> ~first;
        if (carried != 0) {
          joined[(first >>> 6) + 1] &= ~carried;
        }
      }
    }
    return joined;
  }

  @Override
  public Vector toVector() {
    if (type().kind() == Kind.BOOLEAN) {
      long[] values = new long[size()];
      for (int part = 0; part < parts.size(); part++) {
        LongVector own = (LongVector) parts.get(part).toVector();
        System.arraycopy(own.values(), 0, values, firstRows[part], own.size());
      }
      return new LongVector(type(), values.length, values, validity());
    }
    return gatherByParts(Vectors.allRows(size()), size());
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return type().kind() == Kind.BOOLEAN
        ? toVector().gather(rows, count)
        : gatherByParts(rows, count);
  }

  /** Gathers each row once, part by part, and then puts the rows as they were asked for. */
  final Vector gatherByParts(int[] rows, int count) {
    BitSet wanted = new BitSet(size());
    for (int i = 0; i < count; i++) {
      wanted.set(rows[i]);
    }
    VectorBuilder values = new VectorBuilder(type(), wanted.cardinality());
    int[] places = new int[size()];
    int[] own = new int[Math.min(count, size())];
    int row = wanted.nextSetBit(0);
    for (int part = 0; row >= 0; part++) {
      int ownCount = 0;
      for (; row >= 0 && row < firstRows[part + 1]; row = wanted.nextSetBit(row + 1)) {
        places[row] = values.size() + ownCount;
        own[ownCount++] = row - firstRows[part];
      }
      if (ownCount > 0) {
        Vector gathered = parts.get(part).gather(own, ownCount);
        for (int i = 0; i < ownCount; i++) {
          values.appendFrom(gathered, i);
        }
      }
    }
    int[] order = new int[count];
    Arrays.setAll(order, i -> places[rows[i]]);
    return values.build().gather(order, count);
  }

  private static final class Fields extends JoinedColumn implements StructColumn {
    private final Map<Integer, Column> fields = new HashMap<>();

    Fields(List<Column> parts, Place place, BlockArena arena) {
      super(parts, place, arena);
    }

    @Override
    public Column field(int index) {
      return fields.computeIfAbsent(
          index,
          key -> of(parts.stream().map(p -> ((StructColumn) p).field(key)).toList(), place, arena));
    }
  }

  private static final class Codes extends JoinedColumn implements DictionaryColumn {
    Codes(List<Column> parts, Place place, BlockArena arena) {
      super(parts, place, arena);
    }

    @Override
    public Column dictionary() {
      return ((DictionaryColumn) parts.get(0)).dictionary();
    }

    @Override
    public void readCodes(int[] codes) {
      int[] own = {};
      for (int part = 0; part < parts.size(); part++) {
        DictionaryColumn column = (DictionaryColumn) parts.get(part);
        own = own.length < column.size() ? new int[column.size()] : own;
        column.readCodes(own);
        System.arraycopy(own, 0, codes, firstRows[part], column.size());
      }
    }

    @Override
    public Vector toVector() {
      return gather(Vectors.allRows(size()), size());
    }

    @Override
    public Vector gather(int[] rows, int count) {
      return CodedColumn.lookUp(dictionary(), CodedColumn.pickCodes(this, rows, count));
    }
  }
}
