package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import java.util.Arrays;

/** Tests many keys against one set, by whichever structure suits the set's shape. */
interface KeyMatcher {
  /** Replaces each key with 1 if the set has it and 0 if not. */
  void match(long[] keys, int count);

  /** Takes time and memory in proportion to the number of ranges. */
  static KeyMatcher of(KeyRanges set) {
    if (set.size() == 1) {
      return range(set.lows()[0], set.highs()[0]);
    }
    if (set.size() == 0) {
      return (keys, count) -> Arrays.fill(keys, 0, count, 0);
    }
    if (set.lows()[0] == Long.MIN_VALUE && set.highs()[set.size() - 1] == Long.MAX_VALUE) {
      return not(of(set.complement()));
    }
    long span = set.highs()[set.size() - 1] - set.lows()[0];
    if (span >= 0 && span < Math.min(512L * set.size(), 1 << 28)) {
      return bitmap(set, span + 1);
    }
    return Arrays.equals(set.lows(), set.highs()) ? hashed(set.lows()) : searched(set);
  }

  private static KeyMatcher range(long low, long high) {
    return (keys, count) -> {
      for (int i = 0; i < count; i++) {
        keys[i] = (Bitmaps.isLess(keys[i], low) | Bitmaps.isLess(high, keys[i])) ^ 1;
      }
    };
  }

  private static KeyMatcher not(KeyMatcher matcher) {
    return (keys, count) -> {
      matcher.match(keys, count);
      for (int i = 0; i < count; i++) {
        keys[i] ^= 1;
      }
    };
  }

  private static KeyMatcher bitmap(KeyRanges set, long width) {
    long base = set.lows()[0];
    // Bit i + 1 stands for base + i, so that keys out of range can all look at bit 0.
    long[] members = new long[Bits.wordsFor((int) width + 1)];
    for (int r = 0; r < set.size(); r++) {
      for (long i = set.lows()[r] - base; i <= set.highs()[r] - base; i++) {
        Bits.set(members, (int) i + 1);
      }
    }
    return (keys, count) -> {
      for (int i = 0; i < count; i++) {
        long offset = keys[i] - base;
        int bit = (int) ((offset + 1) & ((~offset & (offset - width)) >> 63));
        keys[i] = members[bit >>> 6] >>> bit & 1;
      }
    };
  }

  private static KeyMatcher hashed(long[] members) {
    long[] slots = new long[Integer.highestOneBit(members.length) * 8];
    int mask = slots.length - 1;
    // A member marks the free slots: a search for it ends at the first, with the right answer.
    long free = members[0];
    Arrays.fill(slots, free);
    for (long member : members) {
      int slot = hash(member) & mask;
      while (slots[slot] != free) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = member;
    }
    return (keys, count) -> {
      for (int i = 0; i < count; i++) {
        long key = keys[i];
        int slot = hash(key) & mask;
        while (slots[slot] != free && slots[slot] != key) {
          slot = (slot + 1) & mask;
        }
        keys[i] = Bitmaps.isZero(slots[slot] ^ key) | Bitmaps.isZero(free ^ key);
      }
    };
  }

  private static KeyMatcher searched(KeyRanges set) {
    long[] lows = set.lows();
    long[] highs = set.highs();
    return (keys, count) -> {
      for (int i = 0; i < count; i++) {
        long key = keys[i];
        int at = 0;
        for (int rest = lows.length; rest > 1; rest -= rest >>> 1) {
          at += (rest >>> 1) & ((int) Bitmaps.isLess(key, lows[at + (rest >>> 1)]) - 1);
        }
        keys[i] = (Bitmaps.isLess(key, lows[at]) | Bitmaps.isLess(highs[at], key)) ^ 1;
      }
    };
  }

  static int hash(long key) {
    return (int) (((key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32);
  }
}
