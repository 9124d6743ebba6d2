package io.winnow.jdbc.internal.result;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.Kind;
import io.winnow.jdbc.internal.SqlErrors;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A query's blocks, cut to a statement's limits. Any thread may close it. */
public final class RowFeed {
  private final BlockStream stream;
  private final Cancellation cancellation;
  private final int maxFieldBytes;
  private long rowsLeft;
  private boolean finished;
  private @Nullable RuntimeException failure;

  /** A limit of zero means none. */
  public RowFeed(BlockStream stream, Cancellation cancellation, long maxRows, int maxFieldBytes) {
    this.stream = stream;
    this.cancellation = cancellation;
    this.maxFieldBytes = maxFieldBytes;
    this.rowsLeft = maxRows == 0 ? Long.MAX_VALUE : maxRows;
  }

  /** Null at the end. After a failure it fails again, so that a cut result never looks whole. */
  synchronized @Nullable VectorBlock next() throws SQLException {
    if (!finished) {
      boolean hasMore = false;
      try {
        VectorBlock block = stream.next();
        block = block == null ? null : limited(block);
        hasMore = block != null && rowsLeft > 0;
        return block;
      } catch (RuntimeException e) {
        failure = e;
      } finally {
        if (!hasMore) {
          finish();
        }
      }
    }
    if (failure != null) {
      throw SqlErrors.translate(failure);
    }
    return null;
  }

  /** Cancels first, since a thread that waits for rows holds the lock. */
  void close() {
    cancellation.cancel();
    finish();
  }

  private synchronized void finish() {
    if (!finished) {
      finished = true;
      stream.close();
    }
  }

  private VectorBlock limited(VectorBlock block) {
    int rowCount = (int) Math.min(block.rowCount(), rowsLeft);
    rowsLeft -= rowCount;
    return new VectorBlock(
        rowCount,
        maxFieldBytes == 0
            ? block.vectors()
            : block.vectors().stream().map(this::shortened).toList());
  }

  private Vector shortened(Vector vector) {
    if (!(vector instanceof BytesVector bytes)) {
      return vector;
    }
    boolean isText = bytes.type().kind() == Kind.TEXT;
    int[] ends = bytes.ends().clone();
    for (int row = 0; row < bytes.size(); row++) {
      int start = bytes.starts()[row];
      if (ends[row] - start > maxFieldBytes) {
        ends[row] = start + maxFieldBytes;
        // Text is cut between characters, never before a UTF-8 continuation byte.
        while (isText && ends[row] > start && (bytes.data()[ends[row]] & 0xC0) == 0x80) {
          ends[row]--;
        }
      }
    }
    return new BytesVector(
        bytes.type(), bytes.size(), bytes.data(), bytes.starts(), ends, bytes.validity());
  }
}
