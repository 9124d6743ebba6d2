package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the whole of an input in memory, in order. */
public final class RowCollector implements Sink {
  private final RowBuffer buffer;
  private final int width;
  private final BitSet kept;
  private final List<Evaluator> extras;

  private RowCollector(MemoryReservation memory, int width, BitSet kept, List<Evaluator> extras) {
    this.buffer = new RowBuffer(memory);
    this.width = width;
    this.kept = kept;
    this.extras = extras;
  }

  /**
   * Closes the input.
   *
   * @param extras expressions whose values become further columns, after the fields
   */
  public static MaterializedRows collect(
      Flow input,
      List<Field> fields,
      BitSet kept,
      List<Expr> extras,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    List<Evaluator> evaluators = extras.stream().map(Evaluators::compile).toList();
    List<RowCollector> sinks =
        ParallelRunner.into(
            () -> new RowCollector(memory, fields.size(), kept, evaluators), input, context, meter);
    long start = System.nanoTime();
    List<DataType> types =
        Stream.concat(fields.stream().map(Field::type), extras.stream().map(Expr::type)).toList();
    BitSet columns = (BitSet) kept.clone();
    columns.set(fields.size(), types.size());
    List<RowBuffer> buffers = sinks.stream().map(sink -> sink.buffer).toList();
    MaterializedRows rows = RowBuffer.merge(buffers, types, columns, context.cancellation());
    meter.addTimeSince(start);
    return rows;
  }

  @Override
  public void accept(Batch batch, int ordinal) {
    @Nullable Vector[] columns = new Vector[width + extras.size()];
    for (int column = kept.nextSetBit(0); column >= 0; column = kept.nextSetBit(column + 1)) {
      columns[column] = batch.gather(column);
    }
    for (int i = 0; i < extras.size(); i++) {
      columns[width + i] = batch.evaluate(extras.get(i));
    }
    buffer.add(ordinal, batch.count(), columns);
  }
}
