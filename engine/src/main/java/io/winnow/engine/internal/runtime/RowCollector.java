package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.rowstore.RowWriter;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the whole of an input to a store, in order. */
public final class RowCollector implements Sink {
  private final RowWriter writer;
  private final Layout layout;
  private final List<Evaluator> extras;
  private final List<Evaluator> keys;
  private final int partitionCount;
  private final Workspace workspace = new Workspace();

  /**
   * @param kept those of the fields that are stored
   * @param extras expressions whose values become further columns, after the fields
   */
  public record Layout(List<Field> fields, BitSet kept, List<Expr> extras) {
    public RowStore newStore(int partitionCount, MemoryReservation owner) {
      List<DataType> types =
          Stream.concat(fields.stream().map(Field::type), extras.stream().map(Expr::type)).toList();
      BitSet columns = (BitSet) kept.clone();
      columns.set(fields.size(), types.size());
      return RowStore.open(types, columns, partitionCount, owner);
    }
  }

  private RowCollector(RowStore store, Layout layout, List<Evaluator> evaluators) {
    this.writer = store.newWriter();
    this.layout = layout;
    this.extras = evaluators.subList(0, layout.extras().size());
    this.keys = evaluators.subList(extras.size(), evaluators.size());
    this.partitionCount = store.partitionCount();
  }

  /**
   * Closes the input, and seals the store.
   *
   * @param keys their hash chooses a row's partition; none if the store has only one
   */
  public static void collect(
      Flow input,
      Layout layout,
      List<Expr> keys,
      RowStore store,
      QueryContext context,
      OperatorStats meter) {
    List<Evaluator> evaluators =
        Evaluators.compileAll(Stream.concat(layout.extras().stream(), keys.stream()).toList());
    ParallelRunner.into(() -> new RowCollector(store, layout, evaluators), input, context, meter);
    store.seal();
  }

  @Override
  public void accept(Batch batch, int ordinal) {
    workspace.recycle();
    int width = layout.fields().size();
    @Nullable Vector[] columns = batch.gather(layout.kept(), width + extras.size(), workspace);
    for (int i = 0; i < extras.size(); i++) {
      columns[width + i] = batch.evaluate(extras.get(i), workspace);
    }
    if (keys.isEmpty()) {
      writer.write(columns, batch.count(), 0, ordinal);
    } else {
      List<Vector> values = keys.stream().map(key -> batch.evaluate(key, workspace)).toList();
      writer.scatter(
          columns,
          batch.count(),
          KeyEncoding.partitions(values, batch.count(), 0, partitionCount, workspace),
          0);
    }
  }
}
