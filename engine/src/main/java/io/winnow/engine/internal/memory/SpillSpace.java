package io.winnow.engine.internal.memory;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.plan.SpillSettings;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** The disk space of one statement. Thread-safe. */
public final class SpillSpace {
  /** Without a limit, a query leaves the host's other programs this part of what was free. */
  private static final int SPARED_SHARE = 10;

  private static final long MEGABYTE = 1 << 20;

  private final SpillSettings settings;
  private long usableBytes = -1;
  private long usedBytes;
  private long writtenBytes;

  SpillSpace(SpillSettings settings) {
    this.settings = settings;
  }

  /** The caller closes it. */
  public SpillFile newFile() {
    try {
      return new SpillFile(settings.directory(), this);
    } catch (IOException e) {
      throw failure("create a file", e);
    }
  }

  /** All that the statement has written. */
  public synchronized long writtenBytes() {
    return writtenBytes;
  }

  synchronized void claim(int bytes) throws IOException {
    if (usableBytes < 0) {
      long free = settings.directory().toFile().getUsableSpace();
      boolean isUnknown = settings.directory().toFile().getTotalSpace() == 0;
      usableBytes =
          isUnknown || settings.limitBytes() != SpillSettings.NO_LIMIT
              ? Long.MAX_VALUE
              : free - free / SPARED_SHARE;
    }
    if (usedBytes + bytes > settings.limitBytes()) {
      throw new WinnowException(
          SqlState.DISK_FULL,
          "The query needs more than its memory limit and its spill limit of "
              + size(settings.limitBytes())
              + ". Raise the spillLimit or memoryLimit option, or select fewer rows or columns.");
    }
    if (usedBytes + bytes > usableBytes) {
      throw diskFull(null);
    }
    settings.beforeWrite().run();
    usedBytes += bytes;
    writtenBytes += bytes;
  }

  synchronized void release(long bytes) {
    usedBytes -= bytes;
  }

  WinnowException failure(String action, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (reason.contains("space") || reason.contains("quota")) {
      return diskFull(cause);
    }
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    return new WinnowException(
        SqlState.IO_ERROR,
        "The query needs more than its memory limit, and cannot "
            + action
            + " in "
            + settings.directory()
            + ": "
            + reason
            + ". Set the tempDirectory option to a folder that can be written, or raise memoryLimit.",
        cause);
  }

  private synchronized WinnowException diskFull(@Nullable IOException cause) {
    return new WinnowException(
        SqlState.DISK_FULL,
        "The disk of "
            + settings.directory()
            + " is full, with "
            + size(usedBytes)
            + " of this query's rows on it. Free some space, set the tempDirectory option to a larger disk, or raise memoryLimit.",
        cause);
  }

  private static String size(long bytes) {
    return bytes < MEGABYTE ? bytes + " bytes" : bytes / MEGABYTE + " MB";
  }
}
