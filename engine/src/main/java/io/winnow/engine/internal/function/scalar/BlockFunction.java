package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A function over many rows at once, none of which has a NULL argument. Thread-safe. */
interface BlockFunction {
  Vector apply(Arguments arguments);

  default Vector apply(Vector argument) {
    return apply(new Arguments(argument.size(), argument));
  }

  default BlockFunction andThen(BlockFunction next) {
    return arguments -> next.apply(apply(arguments));
  }

  /** As {@link #apply}, for arguments that may be NULL; those rows are not computed. */
  default Vector applyToValid(Arguments arguments, DataType type) {
    long[] validity = arguments.validity();
    int count = arguments.count();
    int validCount = validity == null ? count : Bits.count(validity);
    if (validity == null || validCount == count) {
      return apply(arguments);
    }
    VectorMerger merger = new VectorMerger(type, count);
    if (validCount > 0) {
      int[] valid = new int[validCount];
      Bits.toRows(validity, valid);
      merger.put(apply(arguments.gather(valid)), valid, validCount);
    }
    return merger.build();
  }

  /** A function of one argument, where it and the result are both held as longs. */
  static BlockFunction ofLongs(DataType type, LongUnaryOperator function) {
    return arguments -> {
      long[] values = arguments.longs(0);
      long[] results = new long[arguments.count()];
      for (int row = 0; row < results.length; row++) {
        results[row] = function.applyAsLong(values[row]);
      }
      return ScalarVectors.of(type, results);
    };
  }

  /** A function of one boxed value. */
  static BlockFunction ofValues(DataType type, Function<Object, @Nullable Object> function) {
    return arguments -> arguments.mapToValues(type, row -> function.apply(arguments.get(0, row)));
  }
}
