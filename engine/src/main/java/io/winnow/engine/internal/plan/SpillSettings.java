package io.winnow.engine.internal.plan;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Where rows go when they do not fit in memory.
 *
 * @param limitBytes what one query may hold on disk; with 0 it fails in place of spilling
 * @param beforeWrite lets a test fail any write
 */
public record SpillSettings(Path directory, long limitBytes, WriteHook beforeWrite) {
  /** A limit that only the disk sets. */
  public static final long NO_LIMIT = Long.MAX_VALUE;

  /** Runs before each write to a spill file. */
  public interface WriteHook {
    void run() throws IOException;
  }

  private static final WriteHook NO_HOOK = () -> {};

  public SpillSettings(Path directory, long limitBytes) {
    this(directory, limitBytes, NO_HOOK);
  }

  public static SpillSettings defaults() {
    return new SpillSettings(Path.of(System.getProperty("java.io.tmpdir")), NO_LIMIT);
  }
}
