package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Trigrams;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives each block of one column of a file the form that suits its values. Thread-safe. Where there
 * is no room, its methods throw {@link HeapAllowance.RefusedException}.
 */
public final class BlockEncoder {

  /** For a block's own objects. */
  private static final int OVERHEAD_BYTES = 200;

  private final HeapAllowance allowance;
  private final SharedDictionary dictionary;
  private final Slabs<long[]> longs;
  private final Slabs<byte[]> bytes;
  private final AtomicLong blocksToEncode;
  private final AtomicLong blocksWithoutTrigrams;

  /** The counts are those of the whole column. */
  public BlockEncoder(DataType type, long rowCount, long blockCount, HeapAllowance allowance) {
    this.allowance = allowance;
    this.dictionary = new SharedDictionary(type, rowCount, allowance);
    this.longs = new Slabs<>(long[]::new, Long.BYTES, allowance);
    this.bytes = new Slabs<>(byte[]::new, Byte.BYTES, allowance);
    this.blocksToEncode = new AtomicLong(blockCount);
    this.blocksWithoutTrigrams = new AtomicLong(blockCount);
  }

  public static boolean accepts(DataType type) {
    return !type.kind().isNested() && type.kind() != Kind.NULL && type.kind() != Kind.OTHER;
  }

  /** Null if no form holds the values, as for decimals too wide for a long. */
  public @Nullable CompactBlock encode(Column column, EncoderScratch scratch) {
    Vector values = scratch.view(column);
    long[] validity = values.validity();
    allowance.reserve(
        OVERHEAD_BYTES + (validity == null ? 0 : Slabs.heapBytes(validity.length, Long.BYTES)));
    CompactBlock block = null;
    if (values instanceof LongVector integers) {
      block = encodeIntegers(integers, scratch.codes);
    } else if (values instanceof DoubleVector doubles) {
      block = SketchedNumbers.of(doubles, scratch.codes, this);
    } else if (values instanceof BytesVector text) {
      block = encodeBytes(text, scratch.codes);
    }
    blocksToEncode.decrementAndGet();
    return block;
  }

  /** For a block of this encoder's that {@link CompactBlock#wantsTrigrams wants them}. */
  public void addTrigrams(CompactBlock block, EncoderScratch scratch) {
    ContiguousBytes text = (ContiguousBytes) block;
    int planeCount = text.trigramPlaneCount();
    Slabs.Part<long[]> part =
        longs.take(planeCount * Bits.wordsFor(text.size()), blocksWithoutTrigrams.get());
    text.setTrigrams(
        Trigrams.write((BytesVector) scratch.view(text), planeCount, part.array(), part.start()));
    blocksWithoutTrigrams.decrementAndGet();
  }

  Slabs.Part<long[]> takeLongs(int length) {
    return longs.take(length, blocksToEncode.get());
  }

  Slabs.Part<byte[]> takeBytes(int length) {
    return bytes.take(length, blocksToEncode.get());
  }

  private CompactBlock encodeIntegers(LongVector vector, int[] codes) {
    long[] values = vector.values();
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int row = 0; row < vector.size(); row++) {
      long value = values[row];
      if ((value < least || value > greatest) && !vector.isNull(row)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    if (least > greatest) {
      // Every row is NULL.
      least = 0;
      greatest = 0;
    }
    if (BitPlanes.planesFor(greatest - least) > SlicedIntegers.MAX_PLANES) {
      return SketchedNumbers.of(vector, least, greatest, codes, this);
    }
    for (int row = 0; row < vector.size(); row++) {
      codes[row] = (int) (values[row] - least);
    }
    return new SlicedIntegers(
        vector, slice(codes, vector.size(), greatest - least), least, greatest);
  }

  private @Nullable CompactBlock encodeBytes(BytesVector vector, int[] codes) {
    if (!dictionary.encode(vector, codes)) {
      return ContiguousBytes.of(vector, codes, this);
    }
    int entryCount = dictionary.entries().size();
    return new CodedBytes(
        dictionary, entryCount, slice(codes, vector.size(), entryCount), vector.validity());
  }

  private BitPlanes slice(int[] codes, int rowCount, long greatestCode) {
    int planeCount = BitPlanes.planesFor(greatestCode);
    Slabs.Part<long[]> part = takeLongs(planeCount * Bits.wordsFor(rowCount));
    return BitPlanes.write(codes, rowCount, planeCount, part.array(), part.start());
  }
}
