package io.winnow.store.internal.io;

/**
 * The bytes from one offset in a file up to another, or the batches that start in them. Ranges that
 * tile a file share out its batches, so it can be split by its size alone.
 */
public record ByteRange(long start, long end) {
  public static final ByteRange ALL = new ByteRange(Long.MIN_VALUE, Long.MAX_VALUE);

  public boolean contains(long offset) {
    return offset >= start && offset < end;
  }
}
