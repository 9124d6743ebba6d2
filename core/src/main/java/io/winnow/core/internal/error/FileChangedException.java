package io.winnow.core.internal.error;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file is no longer the version that a query began with. Starting again will see the new one. */
public final class FileChangedException extends WinnowException {
  private static final long serialVersionUID = 1;

  /**
   * A file may be replaced between being found and being opened, but hardly this often in a row.
   */
  private static final int MAX_ATTEMPTS = 20;

  public FileChangedException(String place) {
    super(SqlState.IO_ERROR, place + ": the file changed while it was read. Run the query again.");
  }

  /** Does work that looks its files up, and does it again if one changes meanwhile. */
  public static <T extends @Nullable Object> T retrying(Supplier<T> work) {
    for (int attempt = 1; ; attempt++) {
      try {
        return work.get();
      } catch (FileChangedException e) {
        if (attempt == MAX_ATTEMPTS) {
          throw e;
        }
      }
    }
  }
}
