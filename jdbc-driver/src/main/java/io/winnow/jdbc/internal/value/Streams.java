package io.winnow.jdbc.internal.value;

import io.winnow.core.internal.error.SqlState;
import io.winnow.jdbc.internal.SqlErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.sql.SQLException;

/** Reads a stream that is given as a parameter, up to a length. */
public final class Streams {
  private static final int CHUNK_CHARS = 8192;

  private Streams() {}

  public static byte[] bytes(InputStream in, long maxBytes) throws SQLException {
    SqlErrors.requireNotNegative("length", maxBytes);
    try {
      return in.readNBytes((int) Math.min(maxBytes, Integer.MAX_VALUE));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  public static String text(Reader in, long maxChars) throws SQLException {
    SqlErrors.requireNotNegative("length", maxChars);
    StringBuilder text = new StringBuilder();
    char[] chunk = new char[CHUNK_CHARS];
    try {
      while (text.length() < maxChars) {
        int count = in.read(chunk, 0, (int) Math.min(CHUNK_CHARS, maxChars - text.length()));
        if (count < 0) {
          break;
        }
        text.append(chunk, 0, count);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return text.toString();
  }

  private static SQLException unreadable(IOException cause) {
    return new SQLException(
        "The parameter's stream cannot be read: " + cause.getMessage(),
        SqlState.IO_ERROR.code(),
        cause);
  }
}
