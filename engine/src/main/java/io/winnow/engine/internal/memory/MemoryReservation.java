package io.winnow.engine.internal.memory;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Lease;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What one operator or task has pinned of its query's memory. Arrays are reserved before they are
 * allocated. Thread-safe.
 */
public final class MemoryReservation implements Lease {
  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;

  private final QueryMemory query;
  private final AtomicLong ownBytes = new AtomicLong();
  private final List<Lease> parts = new ArrayList<>();

  MemoryReservation(QueryMemory query) {
    this.query = query;
  }

  public QueryMemory query() {
    return query;
  }

  public long bytes() {
    long bytes = ownBytes.get();
    synchronized (parts) {
      for (Lease part : parts) {
        bytes += part instanceof MemoryReservation inner ? inner.bytes() : 0;
      }
    }
    return bytes;
  }

  /** One that counts towards this, and can be released on its own. */
  public MemoryReservation newPart() {
    return own(query.newReservation());
  }

  /** Has the part closed with this reservation, if not before. */
  public <T extends Lease> T own(T part) {
    synchronized (parts) {
      parts.add(part);
    }
    return part;
  }

  /** The length for an array that has {@code length} and needs at least {@code needed}. */
  public static int grownLength(int length, long needed) {
    return Math.max(checkedLength(needed), (int) Math.min(MAX_ARRAY_LENGTH, 2L * length));
  }

  public static int checkedLength(long length) {
    if (length > MAX_ARRAY_LENGTH) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          "One group holds more than a Java array can: about 2 billion values, or 2 GB of text."
              + " Filter its input further.");
    }
    return (int) length;
  }

  public void reserve(long bytes) {
    ownBytes.addAndGet(bytes);
    query.pin(bytes);
  }

  public void release(long bytes) {
    ownBytes.addAndGet(-bytes);
    query.unpin(bytes);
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

  /** Releases everything. It may be used again afterwards. */
  @Override
  public void close() {
    query.unpin(ownBytes.getAndSet(0));
    Lease.ofAll(parts).close();
  }
}
