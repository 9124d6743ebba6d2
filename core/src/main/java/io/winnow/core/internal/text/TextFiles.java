package io.winnow.core.internal.text;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads model files and SQL scripts as editors save them: UTF-8, UTF-16 or UTF-32. */
public final class TextFiles {
  private static final int MAX_MEGABYTES = 64;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** What an older editor leaves at the end of a file. */
  private static final char CONTROL_Z = '\u001A';

  /** The wider come first, since the mark of UTF-32LE starts with that of UTF-16LE. */
  private static final List<Charset> WIDE_CHARSETS =
      Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE").map(Charset::forName).toList();

  private TextFiles() {}

  /** The text, with no byte-order mark and with every line ending as LF. */
  public static String read(Path file) {
    if (Files.isDirectory(file)) {
      throw new WinnowException(SqlState.IO_ERROR, file + " is a folder, but must be a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (NoSuchFileException e) {
      throw new WinnowException(SqlState.IO_ERROR, "There is no file " + file + ".", e);
    } catch (AccessDeniedException e) {
      throw new WinnowException(SqlState.IO_ERROR, file + ": permission to read is denied.", e);
    } catch (IOException e) {
      throw new WinnowException(
          SqlState.IO_ERROR, file + " cannot be read: " + e.getMessage() + ".", e);
    }
  }

  /** The same from a stream, which errors call {@code source}. */
  public static String read(InputStream in, String source) throws IOException {
    byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
    if (bytes.length > MAX_MEGABYTES << 20) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          source + " is larger than the limit of " + MAX_MEGABYTES + " MB for a model or script.");
    }
    Charset charset = charsetOf(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    if (malformed) {
      throw new WinnowException(
          SqlState.IO_ERROR,
          source
              + ", line "
              + (text.chars().filter(c -> c == '\n').count() + 1)
              + ": the text is not valid "
              + charset
              + "; it may be in an older code page. Save it as UTF-8.");
    }
    return withoutMarks(text);
  }

  private static String withoutMarks(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    return text.substring(start, end > start && text.charAt(end - 1) == CONTROL_Z ? end - 1 : end);
  }

  /** Without a mark, the zero bytes of a first character in ASCII give a wide encoding away. */
  private static Charset charsetOf(byte[] bytes) {
    for (Charset charset : WIDE_CHARSETS) {
      byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
      byte[] first = Arrays.copyOf(bytes, Math.min(mark.length, bytes.length));
      if (Arrays.equals(first, mark) || new String(first, charset).matches("[\\x01-\\x7F]")) {
        return charset;
      }
    }
    return StandardCharsets.UTF_8;
  }
}
