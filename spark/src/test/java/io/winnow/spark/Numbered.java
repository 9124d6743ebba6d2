package io.winnow.spark;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.WriteOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Files of {@code id}, {@code a} = id mod 100, {@code b} = id div 100 and {@code s} = 'k' and id.
 */
final class Numbered {
  static final int BATCH_ROWS = 1000;
  static final WriteOptions BATCHED = WriteOptions.FILE.withBatchRows(BATCH_ROWS);

  private static final List<Field> FIELDS =
      List.of(
          new Field("id", DataType.BIGINT, false),
          new Field("a", DataType.INTEGER, false),
          new Field("b", DataType.INTEGER, false),
          new Field("s", DataType.TEXT, false));

  private Numbered() {}

  static Path write(Path file, long firstId, long endId) {
    return write(file, firstId, endId, BATCHED);
  }

  static Path write(Path file, long firstId, long endId, WriteOptions options) {
    List<List<Object>> rows =
        LongStream.range(firstId, endId)
            .mapToObj(id -> List.<Object>of(id, id % 100, id / 100, "k" + id))
            .toList();
    return ArrowFiles.write(file, FIELDS, rows, options);
  }

  static List<Object> ids(long firstId, long endId) {
    return LongStream.range(firstId, endId).<Object>mapToObj(id -> id).toList();
  }
}
