package io.winnow.store.internal.format;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.arrow.flatbuf.MessageHeader;

/** The formats, told apart by their first bytes. */
enum FileFormat {
  IPC_FILE,
  IPC_STREAM,
  FEATHER_V1;

  static final String IPC_MAGIC = "ARROW1";
  static final String FEATHER_MAGIC = "FEA1";

  private static final Map<String, String> LOOKALIKES =
      Map.of(
          "PAR1", "it is a Parquet file. Convert it to Arrow IPC",
          "\u001f\u008b", "it is compressed with gzip. Unpack it",
          "PK\u0003\u0004", "it is a zip archive. Unpack it",
          "(µ/ý", "it is compressed as a whole with zstd. Unpack it",
          "version https://git-lfs", "it is a Git LFS pointer. Run git lfs pull");

  static FileFormat of(Place file, ByteSource source) {
    String start = text(source, 0, (int) Math.min(source.sizeBytes(), 32));
    if (start.startsWith(IPC_MAGIC)) {
      return IPC_FILE;
    } else if (start.startsWith(FEATHER_MAGIC)) {
      return FEATHER_V1;
    } else if (start.startsWith("ÿÿÿÿ") || startsWithOldSchema(file, source)) {
      return IPC_STREAM;
    }
    String reason =
        LOOKALIKES.entrySet().stream()
            .filter(lookalike -> start.startsWith(lookalike.getKey()))
            .map(Map.Entry::getValue)
            .findAny()
            .orElse(
                (start.isEmpty() ? "it is empty" : "it does not start as one")
                    + ". Export it as Arrow IPC or Feather");
    throw new WinnowException(
        SqlState.DAMAGED_FILE, file.describe() + " is not an Arrow file: " + reason + ".");
  }

  /** The footer, which stands before its length and the magic bytes at the end of the file. */
  static ByteBuffer footer(Place file, ByteSource source, String magic) {
    long magicOffset = endBeforeZeros(source) - magic.length();
    if (magicOffset < 12 || !text(source, magicOffset, magic.length()).equals(magic)) {
      throw file.damaged("it has no footer, so it is cut short or still being written");
    }
    long end = magicOffset - Integer.BYTES;
    int length = IpcMessage.readInt(file, source, end);
    return Metadata.read(file, source, end - length, length, end);
  }

  /** A file may have been saved with the unused rest of its buffer. */
  private static long endBeforeZeros(ByteSource source) {
    long end = source.sizeBytes();
    for (int pieceBytes = Long.BYTES; end > 0; pieceBytes = Math.min(2 * pieceBytes, 1 << 20)) {
      int length = (int) Math.min(pieceBytes, end);
      ByteBuffer piece = source.read(end - length, length);
      for (int at = length - 1; at >= 0; at--, end--) {
        if (piece.get(at) != 0) {
          return end;
        }
      }
    }
    return end;
  }

  /** Before Arrow 0.15 a stream had no marker: only a sound first message shows what it is. */
  private static boolean startsWithOldSchema(Place file, ByteSource source) {
    try {
      return Metadata.parse(file, () -> IpcMessage.read(file, source, 0).metadata().headerType())
          == MessageHeader.Schema;
    } catch (WinnowException notAMessage) {
      return false;
    }
  }

  private static String text(ByteSource source, long offset, int lengthBytes) {
    byte[] bytes = new byte[lengthBytes];
    source.read(offset, lengthBytes).get(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
