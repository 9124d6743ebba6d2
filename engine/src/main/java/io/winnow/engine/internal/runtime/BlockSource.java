package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.engine.internal.rowstore.RowStore;
import java.util.List;
import java.util.function.Supplier;

/**
 * A source whose every unit is one block, or less.
 *
 * @param readers makes, for each thread, what gives a unit's batch by its number
 */
public record BlockSource(long unitCount, long rowCount, Supplier<Reader> readers)
    implements Source {
  /** Resets a batch to the rows {@code from} up to {@code to}. */
  public interface Slicer {
    Batch show(Batch batch, int from, int to);
  }

  /** Rows that are numbered from 0. */
  public static Source ofRows(int rowCount, Slicer slicer) {
    return new BlockSource(
        (rowCount + (long) Block.MAX_ROWS - 1) / Block.MAX_ROWS,
        rowCount,
        () -> {
          Batch batch = new Batch();
          return unit -> {
            int from = (int) unit * Block.MAX_ROWS;
            return slicer.show(batch, from, from + Math.min(Block.MAX_ROWS, rowCount - from));
          };
        });
  }

  public static Source ofBlocks(List<VectorBlock> blocks) {
    return new BlockSource(
        blocks.size(),
        blocks.stream().mapToLong(VectorBlock::rowCount).sum(),
        () -> {
          Batch batch = new Batch();
          return unit -> batch.reset(blocks.get((int) unit));
        });
  }

  /** One partition of a sealed store. Its blocks are {@link StoredBlock}s. */
  public static Source ofStore(RowStore store, int partition) {
    List<RowStore.Piece> pieces = store.pieces(partition, Block.MAX_ROWS);
    return new BlockSource(
        pieces.size(),
        store.rowCount(partition),
        () -> {
          Batch batch = new Batch();
          return unit ->
              batch.reset(
                  new StoredBlock(
                      (int) unit, store.read(pieces.subList((int) unit, (int) unit + 1))));
        });
  }

  @Override
  public Reader newReader() {
    return readers.get();
  }
}
