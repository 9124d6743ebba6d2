package io.winnow.store.internal.io;

import io.winnow.core.internal.error.FileChangedException;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Where in a file something is being read. It words the errors that arise there. */
@FunctionalInterface
public interface Place {
  /** No one array that a file asks for may be larger. */
  long MAX_ALLOCATION_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 4, 2_000_000_000L);

  /** As in {@code trips.arrow, batch 3, column "fare"}. */
  String describe();

  default WinnowException damaged(String problem, Object... arguments) {
    return error(SqlState.DAMAGED_FILE, problem + ". Export the file again.", arguments);
  }

  default WinnowException error(SqlState state, String problem, Object... arguments) {
    return new WinnowException(
        state, describe() + ": " + String.format(Locale.ROOT, problem, arguments));
  }

  default WinnowException changed() {
    return new FileChangedException(describe());
  }

  default WinnowException unreadable(IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "there is no such file or folder"
            : cause instanceof AccessDeniedException ? "permission is denied" : cause.toString();
    return new WinnowException(
        SqlState.IO_ERROR, describe() + " cannot be read: " + reason + ".", cause);
  }

  /** Refuses a size that a file declares, before anything is allocated for it. */
  default void checkAllocation(long sizeBytes) {
    if (sizeBytes > MAX_ALLOCATION_BYTES) {
      throw error(
          SqlState.LIMIT_EXCEEDED,
          "reading it takes %,d bytes at once, and the limit is %,d (a quarter of the Java heap,"
              + " at most 2 GB). Raise -Xmx, or write the file in smaller batches.",
          sizeBytes,
          MAX_ALLOCATION_BYTES);
    }
  }
}
