package io.winnow.store.internal.write;

import io.winnow.store.internal.codec.Codec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to write. Start from {@link #FILE} or {@link #STREAM}.
 *
 * @param encoding for the columns that {@code columnEncodings} does not name
 * @param batchRows the sizes, repeated in turn, into which {@link ArrowFiles} cuts its rows
 */
public record WriteOptions(
    boolean stream,
    @Nullable Codec codec,
    Encoding encoding,
    Map<String, Encoding> columnEncodings,
    List<Integer> batchRows) {
  public static final WriteOptions FILE =
      new WriteOptions(false, null, Encoding.PLAIN, Map.of(), List.of(65_536));
  public static final WriteOptions STREAM =
      new WriteOptions(true, null, Encoding.PLAIN, Map.of(), FILE.batchRows);

  public WriteOptions {
    if (batchRows.stream().noneMatch(rows -> rows > 0)) {
      throw new IllegalArgumentException("Some batch must have rows: " + batchRows);
    }
  }

  public WriteOptions withCodec(@Nullable Codec newCodec) {
    return new WriteOptions(stream, newCodec, encoding, columnEncodings, batchRows);
  }

  public WriteOptions withEncoding(Encoding newEncoding) {
    return new WriteOptions(stream, codec, newEncoding, columnEncodings, batchRows);
  }

  public WriteOptions withEncoding(String column, Encoding newEncoding) {
    Map<String, Encoding> encodings = new HashMap<>(columnEncodings);
    encodings.put(column, newEncoding);
    return new WriteOptions(stream, codec, encoding, Map.copyOf(encodings), batchRows);
  }

  public WriteOptions withBatchRows(int... rows) {
    return new WriteOptions(
        stream, codec, encoding, columnEncodings, Arrays.stream(rows).boxed().toList());
  }

  Encoding encodingOf(String column) {
    return columnEncodings.getOrDefault(column, encoding);
  }
}
