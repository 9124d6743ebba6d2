package io.winnow.spark.internal.files;

import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file by requests for ranges of it. What is prefetched is merged where it lies close, and
 * requested side by side. Each request has a stream to itself, since many serve one at a time.
 */
final class RangeSource implements ByteSource {
  /** A message's lengths and metadata are asked for one by one; this fetches them together. */
  private static final int MIN_REQUEST_BYTES = 4096;

  /** Past this, several streams are faster than one. */
  private static final int MAX_MERGED_BYTES = 4 << 20;

  private static final int MAX_REQUESTS = 24;

  /** Pieces may overlap, so the last to start before a read need not be the one that holds it. */
  private static final int PIECES_SEARCHED = 16;

  private record Piece(long start, long end, FutureTask<ByteBuffer> bytes) {}

  private final HadoopFile file;
  private final NavigableMap<Long, Piece> pieces = new TreeMap<>();
  private final Deque<FSDataInputStream> idleStreams = new ConcurrentLinkedDeque<>();
  private final Deque<Piece> waiting = new ConcurrentLinkedDeque<>();
  private final Semaphore idleWorkers = new Semaphore(MAX_REQUESTS);
  private @Nullable Piece recent;

  RangeSource(HadoopFile file) {
    this.file = file;
  }

  @Override
  public long sizeBytes() {
    return file.listed().sizeBytes();
  }

  @Override
  public ByteBuffer read(long offset, int lengthBytes) {
    Piece piece = holding(offset, offset + lengthBytes);
    if (piece == null) {
      piece =
          piece(
              offset,
              Math.max(offset + lengthBytes, Math.min(offset + MIN_REQUEST_BYTES, sizeBytes())));
      recent = lengthBytes < MIN_REQUEST_BYTES ? piece : recent;
    }
    // This does nothing if a worker has begun it.
    piece.bytes.run();
    return ParallelRequests.await(piece.bytes)
        .slice((int) (offset - piece.start), lengthBytes)
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void prefetch(List<ByteRange> ranges) {
    long start = 0;
    long end = 0;
    for (ByteRange range :
        ranges.stream().sorted(Comparator.comparingLong(ByteRange::start)).toList()) {
      long from = Math.max(0, range.start());
      long to = Math.min(range.end(), sizeBytes());
      if (from >= to || holding(from, to) != null) {
        continue;
      }
      if (start == end || from > end + MAX_PREFETCH_GAP_BYTES || to - start > MAX_MERGED_BYTES) {
        request(start, end);
        start = from;
      }
      end = Math.max(end, to);
    }
    request(start, end);
  }

  private void request(long start, long end) {
    if (start < end) {
      Piece piece = piece(start, end);
      pieces.put(start, piece);
      waiting.add(piece);
      if (idleWorkers.tryAcquire()) {
        ParallelRequests.start(this::work);
      }
    }
  }

  private void work() {
    try {
      for (Piece piece = waiting.poll(); piece != null; piece = waiting.poll()) {
        piece.bytes.run();
      }
    } finally {
      idleWorkers.release();
    }
  }

  @Override
  public void forgetBefore(long offset) {
    pieces.headMap(offset).values().removeIf(piece -> piece.end <= offset);
    waiting.removeIf(piece -> piece.end <= offset);
  }

  private @Nullable Piece holding(long start, long end) {
    return Stream.concat(
            Stream.ofNullable(recent),
            pieces.headMap(start, true).descendingMap().values().stream().limit(PIECES_SEARCHED))
        .filter(piece -> piece.start <= start && piece.end >= end)
        .findFirst()
        .orElse(null);
  }

  private Piece piece(long start, long end) {
    return new Piece(start, end, new FutureTask<>(() -> fetch(start, end - start)));
  }

  private ByteBuffer fetch(long offset, long lengthBytes) {
    file.checkAllocation(lengthBytes);
    byte[] bytes = new byte[(int) lengthBytes];
    try {
      FSDataInputStream idle = idleStreams.pollFirst();
      FSDataInputStream stream = idle != null ? idle : file.openStream();
      try {
        stream.readFully(offset, bytes);
      } finally {
        idleStreams.addFirst(stream);
      }
    } catch (IOException e) {
      checkUnchanged();
      throw file.unreadable(e);
    }
    return ByteBuffer.wrap(bytes);
  }

  @Override
  public boolean isLocal() {
    return false;
  }

  @Override
  public void checkUnchanged() {
    file.checkUnchanged();
  }

  /** Waits for the requests that are under way. */
  @Override
  public void close() {
    waiting.clear();
    pieces.clear();
    idleWorkers.acquireUninterruptibly(MAX_REQUESTS);
    idleWorkers.release(MAX_REQUESTS);
    for (FSDataInputStream stream = idleStreams.poll();
        stream != null;
        stream = idleStreams.poll()) {
      IOUtils.closeStream(stream);
    }
  }
}
