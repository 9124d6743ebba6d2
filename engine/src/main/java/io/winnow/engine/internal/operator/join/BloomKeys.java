package io.winnow.engine.internal.operator.join;

import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.memory.MemoryReservation;

/**
 * The words of a join's keys in a Bloom filter. Each sets three bits of one long, so a test reads
 * one cache line; about one absent key in a hundred passes.
 */
final class BloomKeys implements KeySet {
  private static final int KEYS_PER_LONG = 4;

  private final long[] bits;
  private final int shift;
  private final int size;
  private long minimum = Long.MAX_VALUE;
  private long maximum = Long.MIN_VALUE;

  BloomKeys(long[] words, int count, MemoryReservation memory) {
    bits = memory.newLongs(Long.highestOneBit(count / KEYS_PER_LONG + 64L) * 2);
    shift = Long.numberOfLeadingZeros(bits.length) + 1;
    size = count;
    for (int row = 0; row < count; row++) {
      long hash = KeyEncoding.mix(words[row]);
      bits[(int) (hash >>> shift)] |= maskOf(hash);
      minimum = Math.min(minimum, words[row]);
      maximum = Math.max(maximum, words[row]);
    }
  }

  private static long maskOf(long hash) {
    return 1L << (hash >>> 18) | 1L << (hash >>> 24) | 1L << (hash >>> 30);
  }

  @Override
  public boolean contains(long key) {
    long hash = KeyEncoding.mix(key);
    return (maskOf(hash) & ~bits[(int) (hash >>> shift)]) == 0;
  }

  @Override
  public long minimum() {
    return minimum;
  }

  @Override
  public long maximum() {
    return maximum;
  }

  @Override
  public long size() {
    return size;
  }
}
