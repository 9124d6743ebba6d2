package io.winnow.engine.internal.memory;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One operator's share of the query's memory limit. Arrays are reserved before they are allocated.
 * Thread-safe.
 */
public final class MemoryReservation implements AutoCloseable {
  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;
  private static final long MEGABYTE = 1 << 20;

  private final AtomicLong queryBytes;
  private final long limitBytes;
  private final AtomicLong ownBytes = new AtomicLong();

  public MemoryReservation(AtomicLong queryBytes, long limitBytes) {
    this.queryBytes = queryBytes;
    this.limitBytes = limitBytes;
  }

  /** The length for an array that has {@code length} and needs at least {@code needed}. */
  public static int grownLength(int length, long needed) {
    return Math.max(checkedLength(needed), (int) Math.min(MAX_ARRAY_LENGTH, 2L * length));
  }

  public static int checkedLength(long length) {
    if (length > MAX_ARRAY_LENGTH) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          "A sort, join or grouping holds more than one Java array can: about 2 billion values,"
              + " or 2 GB of text in one column. Filter its input further.");
    }
    return (int) length;
  }

  public void reserve(long bytes) {
    ownBytes.addAndGet(bytes);
    if (queryBytes.addAndGet(bytes) > limitBytes) {
      String limit = limitBytes < MEGABYTE ? limitBytes + " bytes" : limitBytes / MEGABYTE + " MB";
      throw new WinnowException(
          SqlState.OUT_OF_MEMORY,
          "The query needs more than its memory limit of "
              + limit
              + " to group, sort or join. Raise the memoryLimit option (and -Xmx), or select"
              + " fewer rows or columns.");
    }
  }

  public void release(long bytes) {
    ownBytes.addAndGet(-bytes);
    queryBytes.addAndGet(-bytes);
  }

  public int[] newInts(long length) {
    reserve(length * Integer.BYTES);
    return new int[checkedLength(length)];
  }

  public long[] newLongs(long length) {
    reserve(length * Long.BYTES);
    return new long[checkedLength(length)];
  }

  public void release(int[] array) {
    release((long) array.length * Integer.BYTES);
  }

  public void release(long[] array) {
    release((long) array.length * Long.BYTES);
  }

  /** The array itself if it has the length, and otherwise a longer copy; as are its overloads. */
  public int[] ensure(int[] array, long length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, Integer.BYTES));
  }

  public long[] ensure(long[] array, long length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, Long.BYTES));
  }

  public double[] ensure(double[] array, long length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, Double.BYTES));
  }

  public byte[] ensure(byte[] array, long length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, Byte.BYTES));
  }

  public <T extends @Nullable Object> T[] ensure(T[] array, long length) {
    return length <= array.length
        ? array
        : Arrays.copyOf(array, reserveGrowth(array.length, length, Long.BYTES));
  }

  private int reserveGrowth(int length, long needed, int elementBytes) {
    int grown = grownLength(length, needed);
    // Both arrays are alive during the copy.
    reserve((long) grown * elementBytes);
    release((long) length * elementBytes);
    return grown;
  }

  /** Releases everything. */
  @Override
  public void close() {
    queryBytes.addAndGet(-ownBytes.getAndSet(0));
  }
}
