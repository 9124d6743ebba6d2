package io.winnow.engine.internal.operator.window;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.plan.WindowFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The functions that rank a row, or that take another row's value, for one page. */
record WindowFunctions(WindowCall call, Plan.@Nullable SortKey order, PageCursor cursor) {
  private static final long NO_ROW = -1;

  Vector compute(WindowFunction function) {
    long first = cursor.firstRow;
    long[] starts = cursor.partitionStarts();
    return switch (function) {
      case ROW_NUMBER -> longs(row -> first + row - starts[row] + 1);
      case RANK -> {
        long[] peers = cursor.peerStarts();
        yield longs(row -> peers[row] - starts[row] + 1);
      }
      case DENSE_RANK -> {
        RowFlags peers = cursor.rows.peerStarts;
        yield longs(
            row ->
                peers.countBefore(first + row + 1, cursor.page)
                    - peers.countBefore(starts[row], cursor.page));
      }
      case PERCENT_RANK -> shares(cursor.peerStarts(), 1);
      case CUME_DIST -> shares(cursor.peerEnds(), 0);
      case NTILE -> {
        Vector tiles = cursor.values(call.arguments().get(0));
        long[] ends = cursor.partitionEnds();
        yield longs(
            row -> tile(first + row - starts[row], ends[row] - starts[row], positive(tiles, row)));
      }
      case LAG -> neighbours(-1);
      case LEAD -> neighbours(1);
      case FIRST_VALUE -> inFrame(row -> 1);
      case LAST_VALUE -> inFrame(row -> -1);
      case NTH_VALUE -> {
        Vector places = cursor.values(call.arguments().get(1));
        yield inFrame(row -> positive(places, row));
      }
    };
  }

  private Vector longs(IntToLongFunction valueOfRow) {
    long[] values = new long[cursor.size];
    Arrays.setAll(values, valueOfRow);
    return new LongVector(call.type(), values.length, values, null);
  }

  private Vector shares(long[] edges, int rowsLess) {
    long[] starts = cursor.partitionStarts();
    long[] ends = cursor.partitionEnds();
    double[] values = new double[cursor.size];
    for (int row = 0; row < values.length; row++) {
      values[row] =
          (double) (edges[row] - starts[row])
              / (double) Math.max(1, ends[row] - starts[row] - rowsLess);
    }
    return new DoubleVector(call.type(), values.length, values, null);
  }

  private static long whole(Vector numbers, int row) {
    return numbers instanceof LongVector longs && numbers.type().scale() == 0
        ? longs.values()[row]
        : ((Number) requireNonNull(numbers.get(row))).longValue();
  }

  private long positive(Vector numbers, int row) {
    if (numbers.isNull(row) || whole(numbers, row) < 1) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          call.function() + " needs a number above 0, not " + numbers.get(row) + ".");
    }
    return whole(numbers, row);
  }

  /** The first tiles take one row more when the rows do not divide evenly. */
  private static long tile(long row, long rowCount, long tiles) {
    long small = rowCount / tiles;
    long largeTiles = rowCount % tiles;
    long inLarge = largeTiles * (small + 1);
    return 1 + (row < inLarge ? row / (small + 1) : largeTiles + (row - inLarge) / small);
  }

  /** The rows that may be picked; null if that is all. */
  private @Nullable RowFlags candidates() {
    return call.ignoreNulls() && call.arguments().get(0) instanceof Expr.ColumnRef column
        ? cursor.rows.nonNull(column.index())
        : null;
  }

  private long candidatesBefore(@Nullable RowFlags candidates, long row) {
    return candidates == null ? row : candidates.countBefore(row, cursor.page);
  }

  private Vector neighbours(int direction) {
    List<Expr> arguments = call.arguments();
    Vector distances = arguments.size() > 1 ? cursor.values(arguments.get(1)) : null;
    RowFlags candidates = candidates();
    long[] starts = cursor.partitionStarts();
    long[] ends = cursor.partitionEnds();
    long[] targets = cursor.arrays.longs(cursor.size);
    long most = cursor.layout.rowCount();
    for (int row = 0; row < cursor.size; row++) {
      long steps =
          distances == null
              ? direction
              : distances.isNull(row)
                  ? 0
                  : direction * Math.max(-most, Math.min(most, whole(distances, row)));
      long target = cursor.firstRow + row + steps;
      if (candidates != null && steps != 0) {
        long number =
            candidatesBefore(candidates, cursor.firstRow + row + (steps < 0 ? 0 : 1))
                + (steps < 0 ? steps : steps - 1);
        target = number < 0 ? NO_ROW : candidates.select(number);
      }
      targets[row] = target >= starts[row] && target < ends[row] ? target : NO_ROW;
    }
    Vector values =
        cursor.gather(
            arguments.get(0), targets, arguments.size() > 2 ? arguments.get(2) : nothing());
    return distances == null || distances.validity() == null
        ? values
        : Vectors.withValidity(
            values, VectorOperations.commonValidity(List.of(values, distances), cursor.size));
  }

  /**
   * @param placeOfRow from 1 among the frame's candidates, or -1 for the last
   */
  private Vector inFrame(IntToLongFunction placeOfRow) {
    FrameSpans[] spans = FrameSpans.of(call.frame(), order, cursor).toArray(FrameSpans[]::new);
    RowFlags candidates = candidates();
    long[] targets = cursor.arrays.longs(cursor.size);
    for (int row = 0; row < cursor.size; row++) {
      long place = placeOfRow.applyAsLong(row);
      long number = NO_ROW;
      for (int i = 0; i < spans.length && (number == NO_ROW || place < 0); i++) {
        long from = candidatesBefore(candidates, spans[i].starts()[row]);
        long count = candidatesBefore(candidates, spans[i].ends()[row]) - from;
        if (count > 0 && place <= count) {
          number = from + (place < 0 ? count : place) - 1;
        } else if (place > 0) {
          place -= count;
        }
      }
      targets[row] = candidates == null || number == NO_ROW ? number : candidates.select(number);
    }
    return cursor.gather(call.arguments().get(0), targets, nothing());
  }

  private Expr nothing() {
    return new Expr.Literal(null, call.type());
  }
}
