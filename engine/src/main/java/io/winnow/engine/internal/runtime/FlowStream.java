package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.memory.VectorOperations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A flow's rows in order. It releases everything at its end or its first failure. */
public final class FlowStream implements BlockStream {
  private final QueryContext context;
  private final Supplier<Flow> opener;
  private final List<Field> fields;
  private final BitSet needed;
  private long rowsWanted;
  private @Nullable Flow flow;
  private @Nullable ReadAheadBuffer running;
  private @Nullable WinnowException failure;
  private boolean closed;

  /**
   * @param needed the columns to read; the others come as NULLs
   * @param maxRows the stream ends after this many
   */
  public FlowStream(
      QueryContext context,
      Supplier<Flow> opener,
      List<Field> fields,
      BitSet needed,
      long maxRows) {
    this.context = context;
    this.opener = opener;
    this.fields = fields;
    this.needed = needed;
    this.rowsWanted = maxRows;
  }

  @Override
  public @Nullable VectorBlock next() {
    if (failure != null) {
      throw failure;
    }
    try {
      VectorBlock block = closed || rowsWanted == 0 ? null : nextBlock();
      if (block != null) {
        if (block.rowCount() > rowsWanted) {
          Batch batch = new Batch().reset(block);
          batch.slice(0, (int) rowsWanted);
          block = materialise(batch);
        }
        rowsWanted -= block.rowCount();
      }
      if (block == null || rowsWanted == 0) {
        close();
      }
      return block;
    } catch (RuntimeException | Error e) {
      close();
      failure = context.explain(e);
      throw failure;
    }
  }

  private @Nullable VectorBlock nextBlock() {
    if (flow == null) {
      flow = opener.get();
    }
    while (true) {
      if (running == null) {
        context.cancellation().check();
        Pipeline pipeline = flow.nextPipeline();
        if (pipeline == null) {
          return null;
        }
        running = new ReadAheadBuffer(context, pipeline, this::materialise, rowsWanted);
      }
      VectorBlock block = running.next();
      if (block != null) {
        return block;
      }
      running.close();
      running = null;
    }
  }

  private VectorBlock materialise(Batch batch) {
    List<Vector> vectors = new ArrayList<>(fields.size());
    for (int column = 0; column < fields.size(); column++) {
      vectors.add(
          needed.get(column)
              ? batch.gather(column, ArrayPool.NONE)
              : VectorOperations.nulls(fields.get(column).type(), batch.count()));
    }
    return new VectorBlock(batch.count(), vectors);
  }

  @Override
  public void close() {
    closed = true;
    if (running != null) {
      running.close();
      running = null;
    }
    if (flow != null) {
      flow.close();
      flow = null;
    }
  }
}
