package io.winnow.store.internal.format;

import io.winnow.core.internal.column.Block;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch of rows or of dictionary entries. Only this much stays in memory between queries.
 *
 * @param number its place in the file, from 1, among batches of its kind
 * @param offset of its message
 * @param weight how many blocks it takes to hold it, by its size alone
 * @param featherHeader the header of a Feather V1 batch, which has no message to read it from
 */
public record BatchLocation(
    int number,
    long offset,
    long rowCount,
    double weight,
    boolean compressed,
    @Nullable BatchHeader featherHeader) {

  /**
   * The rows in each of its blocks but the last: fewer where rows are large, so that a block always
   * fits in memory.
   */
  public int blockRows() {
    return weight <= 1
        ? Block.MAX_ROWS
        : Integer.highestOneBit((int) Math.max(1, Math.min(Block.MAX_ROWS, rowCount / weight)));
  }

  /** Reads the header of a batch that holds these columns. */
  public BatchHeader readHeader(Place place, ByteSource source, List<ArrowField> columns) {
    if (featherHeader != null) {
      return featherHeader;
    }
    return Metadata.parse(
        place,
        () -> {
          IpcMessage message = IpcMessage.read(place, source, offset);
          BatchHeader header = HeaderReader.read(place, message, columns);
          if (header.rowCount() != rowCount) {
            throw place.changed();
          }
          return header;
        });
  }
}
