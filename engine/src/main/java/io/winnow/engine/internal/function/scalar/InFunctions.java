package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** IN, and the tests for a set of ranges or of join keys. */
final class InFunctions {
  private InFunctions() {}

  static BlockFunction of(KeySet keys) {
    BlockFunction onLongs = BlockFunction.ofLongs(DataType.BOOLEAN, v -> keys.contains(v) ? 1 : 0);
    // A key set may claim keys it lacks, so decimals too wide for a long all pass.
    return arguments ->
        arguments.vector(0) instanceof LongVector
            ? onLongs.apply(arguments)
            : arguments.test(row -> true);
  }

  static BlockFunction of(ValueSet set) {
    Kind kind = set.type().kind();
    if (kind == Kind.TEXT || kind == Kind.BINARY) {
      return ofBytes(set);
    }
    BlockFunction boxed = arguments -> arguments.test(row -> set.contains(arguments.get(0, row)));
    if (kind.isNested() || kind == Kind.OTHER) {
      return boxed;
    }
    LongRanges ranges = new LongRanges(set);
    return arguments -> {
      if (arguments.vector(0) instanceof LongVector vector) {
        return arguments.test(row -> ranges.contains(vector.values()[row]));
      }
      return arguments.vector(0) instanceof DoubleVector vector
          ? arguments.test(row -> ranges.contains(ValueOrder.sortKey(vector.values()[row])))
          : boxed.apply(arguments);
    };
  }

  static BlockFunction ofList(Expr in) {
    DataType type = in.operands().get(0).type();
    TreeSet<Object> members = new TreeSet<>(ValueOrder::compare);
    boolean hasNull = false;
    for (Expr operand : in.operands().subList(1, in.operands().size())) {
      Expr.Literal literal = (Expr.Literal) operand;
      Object value = literal.value();
      hasNull |= value == null;
      Object member = value == null ? null : equalValue(value, literal.type(), type);
      if (member != null) {
        members.add(member);
      }
    }
    BlockFunction test =
        of(
            new ValueSet(
                type, members.stream().map(v -> new ValueSet.Range(v, true, v, true)).toList()));
    return hasNull ? test.andThen(InFunctions::falseToNull) : test;
  }

  /** The value of the wanted type that equals this one; null if there is none. */
  static @Nullable Object equalValue(Object value, DataType type, DataType wanted) {
    if (type.equals(wanted)) {
      return value;
    }
    Vector given = ScalarVectors.single(value, type);
    try {
      Vector converted =
          value instanceof Double number && Double.isFinite(number) && !wanted.kind().isFloating()
              ? ScalarVectors.single(Decimals.fit(Decimals.exact(number), wanted), wanted)
              : Casts.between(type, wanted).apply(given);
      boolean isEqual =
          new Comparison(Op.EQUAL).apply(new Arguments(1, converted, given)).values()[0] != 0;
      return isEqual ? converted.get(0) : null;
    } catch (ValueException outOfRange) {
      return null;
    }
  }

  private static Vector falseToNull(Arguments arguments) {
    long[] truths = arguments.longs(0);
    long[] validity = new long[Bits.wordsFor(arguments.count())];
    for (int row = 0; row < arguments.count(); row++) {
      validity[row >>> 6] |= truths[row] << row;
    }
    return new LongVector(DataType.BOOLEAN, arguments.count(), truths, validity);
  }

  /** Each range becomes a start and an exclusive end; a value is inside after an odd number. */
  private static BlockFunction ofBytes(ValueSet set) {
    List<byte[]> edges = new ArrayList<>();
    for (ValueSet.Range range : set.ranges()) {
      Object low = range.low();
      Object high = range.high();
      edges.add(low == null ? new byte[0] : edge(low, !range.lowIncluded()));
      if (high != null) {
        edges.add(edge(high, range.highIncluded()));
      }
    }
    byte[][] sorted = edges.toArray(new byte[0][]);
    return arguments -> {
      BytesVector text = arguments.bytes(0);
      return arguments.test(row -> edgesUpTo(sorted, text, row) % 2 == 1);
    };
  }

  private static byte[] edge(Object bound, boolean justAfter) {
    byte[] bytes =
        bound instanceof Binary binary
            ? binary.bytes()
            : ((String) bound).getBytes(StandardCharsets.UTF_8);
    return justAfter ? Arrays.copyOf(bytes, bytes.length + 1) : bytes;
  }

  private static int edgesUpTo(byte[][] edges, BytesVector text, int row) {
    int low = 0;
    int high = edges.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      byte[] edge = edges[middle];
      if (Arrays.compareUnsigned(
              edge, 0, edge.length, text.data(), text.starts()[row], text.ends()[row])
          <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
