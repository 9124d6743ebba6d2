package io.winnow.spark.internal.files;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.io.FileNotFoundException;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Spark's ignoreCorruptFiles and ignoreMissingFiles. */
public record FailurePolicy(boolean ignoresCorrupt, boolean ignoresMissing)
    implements Serializable {
  private static final Logger LOG = LoggerFactory.getLogger(FailurePolicy.class);

  /** Logs the failure if the rest of its file may be skipped, and otherwise throws it. */
  public void skipOrThrow(WinnowException failure) {
    boolean isMissing =
        failure.getCause() instanceof FileNotFoundException
            || failure.getCause() instanceof NoSuchFileException;
    if (isMissing
        ? !ignoresMissing
        : !(ignoresCorrupt && failure.state() == SqlState.DAMAGED_FILE)) {
      throw failure;
    }
    LOG.warn("The rest of a file is skipped. {}", failure.getMessage());
  }
}
