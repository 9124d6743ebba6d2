package io.winnow.engine.internal.kernel.simd;

import io.winnow.core.internal.column.Bits;
import java.nio.ByteBuffer;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The loops of {@link PortableLanes} on the Vector API, which reads the file's mapping with no copy
 * and so computes while memory is fetched.
 */
final class VectorLanes implements Lanes {
  private static final int VECTOR_BYTES = VectorLoads.SPECIES.vectorByteSize();
  private static final int CHUNK_BYTES = Transposer.WORDS * Long.BYTES;
  private static final int MIN_VECTOR_BYTES = 16;
  private static final int MAX_VECTOR_BYTES = 64;

  /** Before Java 21, turning a mask into bits is slower than the transposer. */
  private static final boolean HAS_FAST_MASKS = Runtime.version().feature() >= 21;

  private final Lanes portable = new PortableLanes();
  private final long[] results = new long[Transposer.WORDS];

  VectorLanes() {
    if (VECTOR_BYTES < MIN_VECTOR_BYTES || VECTOR_BYTES > MAX_VECTOR_BYTES) {
      throw new UnsupportedOperationException("Vectors of " + VECTOR_BYTES + " bytes");
    }
  }

  @Override
  public void selectRanges(
      ByteBuffer values, int widthBytes, int rowCount, LaneRange[] ranges, long[] result) {
    int bytes = rowCount * widthBytes;
    if (bytes % VECTOR_BYTES != 0) {
      portable.selectRanges(values, widthBytes, rowCount, ranges, result);
      return;
    }
    Object source = VectorLoads.source(values, 0, bytes);
    if (HAS_FAST_MASKS && widthBytes == Integer.BYTES && rowCount % Long.SIZE == 0) {
      Arrays.fill(result, 0, rowCount / Long.SIZE, 0);
      for (LaneRange range : ranges) {
        addIntRange(source, rowCount / Long.SIZE, range, result);
      }
      return;
    }
    for (LaneRange range : ranges) {
      markRange(source, bytes, range, widthBytes * Byte.SIZE - 1, results);
    }
    Transposer.of(widthBytes).drain(results, result, Bits.wordsFor(rowCount));
  }

  /** Few instructions for each cache line let the processor wait for many lines at once. */
  private static void addIntRange(Object source, int words, LaneRange range, long[] result) {
    // With the top bits flipped, a signed comparison orders values as an unsigned one would.
    IntVector rebase =
        LongVector.broadcast(VectorLoads.SPECIES, range.rebase() ^ range.tops())
            .reinterpretAsInts();
    IntVector last = LongVector.broadcast(VectorLoads.SPECIES, ~range.limit()).reinterpretAsInts();
    for (int w = 0; w < words; w++) {
      long word = 0;
      for (int bit = 0; bit < Long.SIZE; bit += VECTOR_BYTES / Integer.BYTES) {
        IntVector values =
            VectorLoads.load(source, (w * Long.SIZE + bit) * Integer.BYTES).reinterpretAsInts();
        word |= values.add(rebase).compare(VectorOperators.LE, last).toLong() << bit;
      }
      result[w] |= word;
    }
  }

  private static void markRange(
      Object source, int bytes, LaneRange range, int firstShift, long[] results) {
    LongVector tops = LongVector.broadcast(VectorLoads.SPECIES, range.tops());
    LongVector lows = LongVector.broadcast(VectorLoads.SPECIES, ~range.tops());
    LongVector rebase = LongVector.broadcast(VectorLoads.SPECIES, range.rebase());
    LongVector limit = LongVector.broadcast(VectorLoads.SPECIES, range.limit());
    LongVector rebaseLows = rebase.and(lows);
    for (int at = 0; at < bytes; at += VECTOR_BYTES) {
      LongVector value = VectorLoads.load(source, at);
      LongVector sum = value.and(lows).add(rebaseLows);
      LongVector outside =
          sum.lanewise(VectorOperators.XOR, value)
              .lanewise(VectorOperators.XOR, rebase)
              .or(sum.and(lows).add(limit));
      mark(outside.and(tops).lanewise(VectorOperators.XOR, tops), at, firstShift, results);
    }
  }

  @Override
  public void compare(
      ByteBuffer left,
      ByteBuffer right,
      int widthBytes,
      int rowCount,
      boolean equal,
      long[] result) {
    portable.compare(left, right, widthBytes, rowCount, equal, result);
  }

  @Override
  public void findAnchors(ByteBuffer text, int from, int length, Anchors anchors, long[] result) {
    Object source = VectorLoads.source(text, from, length + Anchors.MAX_OFFSET);
    LongVector first = LongVector.broadcast(VectorLoads.SPECIES, anchors.first());
    LongVector middle = LongVector.broadcast(VectorLoads.SPECIES, anchors.middle());
    LongVector last = LongVector.broadcast(VectorLoads.SPECIES, anchors.last());
    LongVector comparedBits = LongVector.broadcast(VectorLoads.SPECIES, anchors.comparedBits());
    LongVector alarmBits = LongVector.broadcast(VectorLoads.SPECIES, anchors.alarmBits());
    LongVector tops = LongVector.broadcast(VectorLoads.SPECIES, Anchors.TOPS);
    int middleOffset = anchors.middleOffset();
    int lastOffset = anchors.lastOffset();
    Arrays.fill(result, 0);
    for (int at = 0; at < length; at += VECTOR_BYTES) {
      LongVector atFirst = VectorLoads.load(source, at);
      LongVector atMiddle = VectorLoads.load(source, at + middleOffset);
      LongVector atLast = VectorLoads.load(source, at + lastOffset);
      LongVector differences =
          atFirst
              .lanewise(VectorOperators.XOR, first)
              .or(atMiddle.lanewise(VectorOperators.XOR, middle))
              .or(atLast.lanewise(VectorOperators.XOR, last));
      LongVector places = tops.sub(differences.and(comparedBits)).or(atFirst.and(alarmBits));
      int index = (at & (WINDOW_BYTES - 1)) >>> 3;
      places
          .and(tops)
          .lanewise(VectorOperators.LSHR, Byte.SIZE - 1 - at / WINDOW_BYTES)
          .or(LongVector.fromArray(VectorLoads.SPECIES, result, index))
          .intoArray(result, index);
    }
  }

  /** Puts the top bits of the lanes that were read at a byte offset where the transposer wants. */
  private static void mark(LongVector tops, int at, int firstShift, long[] results) {
    int index = (at >>> 3) & (Transposer.WORDS - 1);
    tops.lanewise(VectorOperators.LSHR, firstShift - at / CHUNK_BYTES)
        .or(LongVector.fromArray(VectorLoads.SPECIES, results, index))
        .intoArray(results, index);
  }
}
