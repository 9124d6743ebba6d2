package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A function over many rows at once. Unless it says so, none of them has a NULL argument.
 * Thread-safe.
 */
interface BlockFunction {
  Vector apply(Arguments arguments);

  default Vector apply(Vector argument) {
    return apply(new Arguments(argument.size(), argument));
  }

  default BlockFunction andThen(BlockFunction next) {
    return arguments -> next.apply(arguments.with(apply(arguments)));
  }

  /** As {@link #apply}, for arguments that may be NULL; so is the result in those rows. */
  default Vector applyToValid(Arguments arguments, DataType type) {
    long[] validity = arguments.validity();
    int count = arguments.count();
    int validCount = validity == null ? count : Bits.count(validity);
    if (validity == null || validCount == count) {
      return apply(arguments);
    }
    // A few needless rows cost less than moving the others out and back.
    Arguments all =
        validCount > count / 2 && type.kind() != Kind.TEXT && !type.kind().isNested()
            ? arguments.ignoringNulls()
            : null;
    if (all != null) {
      try {
        Vector results = apply(all);
        if (results.validity() == null) {
          return Vectors.withValidity(results, validity);
        }
      } catch (RuntimeException perhapsUnderNull) {
        // Only the valid rows can tell.
      }
    }
    VectorMerger merger = new VectorMerger(type, count, arguments.pool());
    if (validCount > 0) {
      int[] valid = arguments.pool().ints(validCount);
      Bits.toRows(validity, valid);
      merger.put(apply(arguments.gather(valid, validCount)), valid, validCount);
    }
    return merger.build();
  }

  /** A function of one argument, where it and the result are both held as longs. */
  static BlockFunction ofLongs(DataType type, LongUnaryOperator function) {
    return arguments -> {
      long[] values = arguments.longs(0);
      long[] results = arguments.newLongs();
      for (int row = 0, count = arguments.count(); row < count; row++) {
        results[row] = function.applyAsLong(values[row]);
      }
      return arguments.result(type, results);
    };
  }

  /**
   * The same, for one that changes only at multiples of a step. Neighbouring times mostly share
   * their day or hour.
   */
  static BlockFunction ofSteps(DataType type, long step, LongUnaryOperator function) {
    return arguments -> {
      long[] values = arguments.longs(0);
      long[] results = arguments.newLongs();
      long first = 1;
      long last = 0;
      long result = 0;
      for (int row = 0, count = arguments.count(); row < count; row++) {
        long value = values[row];
        if (Math.max(first, Math.min(last, value)) != value || first > last) {
          // At either end of the longs a bound wraps round, and then holds no value.
          first = value - Math.floorMod(value, step);
          last = first + step - 1;
          result = function.applyAsLong(value);
        }
        results[row] = result;
      }
      return arguments.result(type, results);
    };
  }

  /** The same, of the first argument and the last. */
  static BlockFunction ofLongPairs(DataType type, LongBinaryOperator function) {
    return arguments -> {
      int last = arguments.arity() - 1;
      long[] left = arguments.longs(0);
      long[] right = arguments.longs(last);
      int leftMask = arguments.mask(0);
      int rightMask = arguments.mask(last);
      long[] results = arguments.newLongs();
      for (int row = 0, count = arguments.count(); row < count; row++) {
        results[row] = function.applyAsLong(left[row & leftMask], right[row & rightMask]);
      }
      return arguments.result(type, results);
    };
  }

  /** A function of the first argument and the last, as doubles. */
  static BlockFunction ofDoubles(DoubleBinaryOperator function) {
    return arguments -> {
      int last = arguments.arity() - 1;
      double[] left = arguments.doubles(0);
      double[] right = last == 0 ? left : arguments.doubles(last);
      int leftMask = arguments.mask(0);
      int rightMask = arguments.mask(last);
      double[] results = arguments.newDoubles();
      for (int row = 0, count = arguments.count(); row < count; row++) {
        results[row] = function.applyAsDouble(left[row & leftMask], right[row & rightMask]);
      }
      return arguments.result(results);
    };
  }

  /** A function of one value, for types that vectors hold as objects. */
  static BlockFunction ofValues(DataType type, Function<Object, @Nullable Object> function) {
    return arguments -> arguments.mapToValues(type, row -> function.apply(arguments.get(0, row)));
  }
}
