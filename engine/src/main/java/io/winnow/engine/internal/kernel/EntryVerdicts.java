package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.engine.internal.kernel.simd.Anchors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one leaf says of the entries of one dictionary. Threads may race to write a verdict, which
 * is harmless as they write the same.
 */
final class EntryVerdicts {
  static final byte FAILS = 2;
  static final byte PASSES = 3;

  /** Each range takes a pass over the planes. This many cost as much as looking every row up. */
  private static final int MAX_RANGES = 32;

  final Column dictionary;

  /** The verdict on code c is at c + 1, or 0 if there is none yet. */
  final byte[] byCode;

  private volatile boolean complete;
  private @Nullable CodeRanges ranges;

  /** The places in {@link #byCode} that pass, or else that fail, because those are fewer. */
  private record CodeRanges(int[] lows, int[] highs, boolean inverted) {}

  EntryVerdicts(Column dictionary) {
    this.dictionary = dictionary;
    this.byCode = new byte[dictionary.size() + 1];
  }

  boolean isComplete() {
    return complete;
  }

  /** Takes note that every code has its verdict. */
  void complete() {
    CodeRanges passing = findRanges(PASSES);
    CodeRanges failing = findRanges(FAILS);
    ranges =
        passing == null || (failing != null && passes(failing) < passes(passing))
            ? failing
            : passing;
    complete = true;
  }

  private @Nullable CodeRanges findRanges(byte verdict) {
    int[] lows = new int[MAX_RANGES];
    int[] highs = new int[MAX_RANGES];
    int count = 0;
    for (int code = 0; code < byCode.length; code++) {
      if (byCode[code] == verdict) {
        if (count == 0 || highs[count - 1] != code - 1) {
          if (count == MAX_RANGES) {
            return null;
          }
          lows[count++] = code;
        }
        highs[count - 1] = code;
      }
    }
    return new CodeRanges(
        Arrays.copyOf(lows, count), Arrays.copyOf(highs, count), verdict == FAILS);
  }

  private static int passes(CodeRanges ranges) {
    int passes = 0;
    for (int i = 0; i < ranges.lows.length; i++) {
      passes += ranges.lows[i] == ranges.highs[i] ? 1 : 2;
    }
    return passes;
  }

  /** Does what {@link Kernel#select} says, or returns false if the rows must be looked up. */
  boolean selectSliced(BitPlanes codes, long[] input, long[] passed, PlaneComparator planes) {
    CodeRanges known = complete ? ranges : null;
    if (known == null) {
      return false;
    }
    Arrays.fill(planes.found, 0);
    if (known.lows.length > 0) {
      planes.load(codes, 0);
    }
    // A block that was coded while the dictionary was shorter has no planes for its later entries.
    for (int i = 0; i < known.lows.length && known.lows[i] >>> codes.planeCount() == 0; i++) {
      planes.addRange(known.lows[i], known.highs[i], planes.found);
    }
    Bitmaps.restrict(input, planes.found, known.inverted, codes.rowCount(), passed);
    return true;
  }

  /** Returns false if an input row's entry has no verdict. */
  boolean lookUp(int[] codes, long[] input, int inputCount, int rowCount, long[] passed) {
    boolean dense = InputDensity.favoursEveryRow(inputCount, rowCount);
    boolean judged = true;
    for (int w = 0, words = Bits.wordsFor(rowCount); w < words; w++) {
      boolean whole =
          dense && (w + 1) * Long.SIZE <= rowCount && lookUpWord(codes, w, input[w], passed);
      judged &= whole || lookUpRows(codes, w, input[w], passed);
    }
    return judged;
  }

  /** Eight verdicts make a long, and a multiplication brings their lowest bits together. */
  private boolean lookUpWord(int[] codes, int w, long rows, long[] passed) {
    byte[] verdicts = byCode;
    long word = 0;
    long judged = -1;
    for (int bit = 0; bit < Long.SIZE; bit += Byte.SIZE) {
      long eight = 0;
      for (int i = 0; i < Byte.SIZE; i++) {
        eight |= (long) verdicts[codes[w * Long.SIZE + bit + i] + 1] << (i * Byte.SIZE);
      }
      judged &= eight;
      word |= ((eight & Anchors.ONES) * 0x0102040810204080L) >>> 56 << bit;
    }
    passed[w] = word & rows;
    return (judged & FAILS * Anchors.ONES) == FAILS * Anchors.ONES;
  }

  private boolean lookUpRows(int[] codes, int w, long rows, long[] passed) {
    int judged = FAILS;
    long word = 0;
    for (long rest = rows; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      int verdict = byCode[codes[w * Long.SIZE + bit] + 1];
      judged &= verdict;
      word |= (verdict & 1L) << bit;
    }
    passed[w] = word;
    return judged != 0;
  }
}
