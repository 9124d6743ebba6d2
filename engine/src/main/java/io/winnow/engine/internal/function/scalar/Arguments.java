package io.winnow.engine.internal.function.scalar;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.ListVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.StructVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The operands of a function. A vector of one row stands for that value in every row. */
public final class Arguments {
  private final int count;
  private final Vector[] vectors;

  private final ArrayPool pool;

  Arguments(int count, Vector... vectors) {
    this(count, ArrayPool.NONE, vectors);
  }

  Arguments(int count, ArrayPool pool, Vector... vectors) {
    this.pool = pool;
    this.count = count;
    this.vectors = vectors;
  }

  public static Arguments evaluate(
      List<Evaluator> operands, Block block, int[] rows, int count, Workspace workspace) {
    Vector[] vectors = new Vector[operands.size()];
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] =
          ConstantEvaluator.evaluateUnexpanded(operands.get(i), block, rows, count, workspace);
    }
    return new Arguments(count, workspace, vectors);
  }

  /** The number of rows. */
  public int count() {
    return count;
  }

  public int arity() {
    return vectors.length;
  }

  public Vector vector(int index) {
    return vectors[index];
  }

  DataType type(int index) {
    return vectors[index].type();
  }

  /** What to AND a row with to get its position in the vector. */
  int mask(int index) {
    return ScalarVectors.mask(vectors[index]);
  }

  long[] longs(int index) {
    return ((LongVector) vectors[index]).values();
  }

  /** The text or binary operand, with a row for each row. */
  public BytesVector bytes(int index) {
    return (BytesVector) ScalarVectors.expand(vectors[index], count, pool);
  }

  /** The list operand, with a row for each row. */
  public ListVector lists(int index) {
    return (ListVector) ScalarVectors.expand(ListVector.of(vectors[index]), count, pool);
  }

  /** The operands as the fields of a struct. */
  StructVector asStruct(DataType type) {
    List<Vector> fields = new ArrayList<>();
    for (int i = 0; i < vectors.length; i++) {
      Vector field = ScalarVectors.expand(vectors[i], count, pool);
      fields.add(
          field.type().equals(type.child(i)) ? field : mapToValues(type.child(i), field::get));
    }
    return new StructVector(type, count, fields, null);
  }

  /** A whole number of any numeric type; one beyond an int counts as the nearest int. */
  int intAt(int index, int row) {
    long value =
        vectors[index] instanceof LongVector vector && vector.type().scale() == 0
            ? vector.values()[row & mask(index)]
            : (long) ((Number) get(index, row)).doubleValue();
    return (int) Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, value));
  }

  Object get(int index, int row) {
    return requireNonNull(vectors[index].get(row & mask(index)));
  }

  /** Fills and returns the array, which has a place for each operand. */
  public @Nullable Object[] boxed(int row, @Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = vectors[i].get(row & mask(i));
    }
    return values;
  }

  String text(int index, int row) {
    return (String) get(index, row);
  }

  /** The value as an error message shows it. */
  String describe(int index, int row) {
    return ValueErrors.show(get(index, row), type(index));
  }

  /** The rows in which no operand is NULL; null if that is known to be all. */
  long @Nullable [] validity() {
    long[] all = null;
    for (Vector vector : vectors) {
      long[] validity = vector.validity();
      if (validity == null || (vector.size() == 1 && !vector.isNull(0))) {
        continue;
      }
      if (vector.size() == 1) {
        return new long[Bits.wordsFor(count)];
      }
      all = all == null ? Bits.allSet(count) : all;
      for (int word = 0; word < all.length; word++) {
        all[word] &= validity[word];
      }
    }
    return all;
  }

  /** Other operands for the same rows. */
  Arguments with(Vector... others) {
    return new Arguments(count, pool, others);
  }

  ArrayPool pool() {
    return pool;
  }

  /** Room for a result. It may be longer than {@link #count()}, and is not cleared. */
  long[] newLongs() {
    return pool.longs(count);
  }

  double[] newDoubles() {
    return pool.doubles(count);
  }

  LongVector result(DataType type, long[] values) {
    return new LongVector(type, count, values, null);
  }

  DoubleVector result(double[] values) {
    return new DoubleVector(DataType.DOUBLE, count, values, null);
  }

  long longAt(int index, int row) {
    return longs(index)[row & mask(index)];
  }

  /** A numeric operand as the nearest doubles. Do not change the array. */
  double[] doubles(int index) {
    return NumberCasts.toDoubles(vectors[index], pool);
  }

  /**
   * The same rows, taken for not NULL; null unless every operand is made of plain numbers, which
   * are harmless under a NULL.
   */
  @Nullable Arguments ignoringNulls() {
    Vector[] bare = new Vector[vectors.length];
    for (int i = 0; i < bare.length; i++) {
      if (!(vectors[i] instanceof LongVector || vectors[i] instanceof DoubleVector)) {
        return null;
      }
      bare[i] = Vectors.withValidity(vectors[i], null);
    }
    return with(bare);
  }

  Arguments gather(int[] rows, int rowCount) {
    Vector[] gathered = new Vector[vectors.length];
    for (int i = 0; i < vectors.length; i++) {
      gathered[i] = vectors[i].size() == 1 ? vectors[i] : vectors[i].gather(rows, rowCount, pool);
    }
    return new Arguments(rowCount, pool, gathered);
  }

  LongVector mapToLongs(DataType type, IntToLongFunction valueOfRow) {
    long[] results = newLongs();
    for (int row = 0; row < count; row++) {
      results[row] = valueOfRow.applyAsLong(row);
    }
    return result(type, results);
  }

  LongVector test(IntPredicate isTrue) {
    long[] results = newLongs();
    for (int row = 0; row < count; row++) {
      results[row] = isTrue.test(row) ? 1 : 0;
    }
    return result(DataType.BOOLEAN, results);
  }

  Vector mapToValues(DataType type, IntFunction<@Nullable Object> valueOfRow) {
    VectorBuilder builder = new VectorBuilder(type, count);
    for (int row = 0; row < count; row++) {
      builder.append(valueOfRow.apply(row));
    }
    return builder.build();
  }
}
