package io.winnow.core.internal.column;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * An unsigned code of up to 32 bits for each row of a block, held as one bitmap for each bit. A
 * comparison then takes one operation a plane for 64 rows, and its result is already a bitmap.
 * Immutable.
 */
public final class BitPlanes {
  /** Reading one row's bits costs as much as unpacking this many rows. */
  private static final int ROWS_PER_VISIT = 48;

  private static final int PAGE_WORDS = 4096 / Long.BYTES;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** For groups of 1, 2, 4 and up to 32 bits, every other group. */
  private static final long[] EVEN_GROUPS = {
    0x5555555555555555L,
    0x3333333333333333L,
    0x0F0F0F0F0F0F0F0FL,
    0x00FF00FF00FF00FFL,
    0x0000FFFF0000FFFFL,
    0x00000000FFFFFFFFL
  };

  private static final int BIT_LEVEL = 0;
  private static final int BYTE_LEVEL = 3;

  private static final ThreadLocal<long[][]> SQUARE =
      ThreadLocal.withInitial(() -> newSquare(Bits.wordsFor(Block.MAX_ROWS)));

  /** Room for the four bytes of each row's code, a block of each. */
  private static final ThreadLocal<byte[]> BYTES =
      ThreadLocal.withInitial(() -> new byte[Integer.BYTES * Block.MAX_ROWS]);

  private final int rowCount;
  private final int wordCount;
  private final int planeCount;

  /**
   * They lie in here plane after plane, from the lowest bit, and so are read from memory as one
   * stream.
   */
  private final long[] words;

  private final int firstWord;

  /** Planes that have been written. Only {@link #copyPlane} can read more than 32. */
  public BitPlanes(long[] words, int firstWord, int rowCount, int planeCount) {
    this.words = words;
    this.firstWord = firstWord;
    this.rowCount = rowCount;
    this.wordCount = Bits.wordsFor(rowCount);
    this.planeCount = planeCount;
  }

  /**
   * Writes the lowest {@code planeCount} bits of the first {@code rowCount} codes as planes, from
   * {@code firstWord} on.
   */
  public static BitPlanes write(
      int[] codes, int rowCount, int planeCount, long[] words, int firstWord) {
    int wordCount = Bits.wordsFor(rowCount);
    byte[] bytes = new byte[wordCount * Long.SIZE];
    long[][] square = newSquare(wordCount);
    for (int first = 0; first < planeCount; first += Byte.SIZE) {
      takeBytes(codes, rowCount, first, bytes);
      for (int i = 0; i < Byte.SIZE; i++) {
        loadEighth(bytes, i, square[i]);
      }
      transpose(square, BYTE_LEVEL);
      transpose(square, BIT_LEVEL);
      for (int plane = first; plane < Math.min(planeCount, first + Byte.SIZE); plane++) {
        System.arraycopy(square[plane - first], 0, words, firstWord + plane * wordCount, wordCount);
      }
    }
    return new BitPlanes(words, firstWord, rowCount, planeCount);
  }

  private static long[][] newSquare(int wordCount) {
    long[][] square = new long[Byte.SIZE][];
    for (int i = 0; i < square.length; i++) {
      square[i] = new long[wordCount];
    }
    return square;
  }

  /** How many planes the codes from 0 to this unsigned one need. */
  public static int planesFor(long greatestCode) {
    return Long.SIZE - Long.numberOfLeadingZeros(greatestCode);
  }

  public int rowCount() {
    return rowCount;
  }

  public int planeCount() {
    return planeCount;
  }

  /**
   * Reads a word from each page of memory, so that the processor has looked their addresses up. The
   * result means nothing.
   */
  public long touchPages() {
    long sum = 0;
    int length = planeCount * wordCount;
    for (int at = 0; at < length + PAGE_WORDS - 1 && length > 0; at += PAGE_WORDS) {
      sum += words[firstWord + Math.min(at, length - 1)];
    }
    return sum;
  }

  /** The same for one plane. */
  public long touch(int plane) {
    return words[firstWord + plane * wordCount];
  }

  /** Writes the bitmap of the rows whose code has this bit, which may be past the last plane. */
  public void copyPlane(int plane, long[] bitmap) {
    if (plane < planeCount) {
      System.arraycopy(words, firstWord + plane * wordCount, bitmap, 0, wordCount);
    } else {
      Arrays.fill(bitmap, 0, wordCount, 0);
    }
  }

  /** Writes the code of every row, plus a bias. */
  public void readAll(int bias, int[] codes) {
    byte[] bytes = unpack();
    if (planeCount <= Byte.SIZE) {
      for (int row = 0; row < rowCount; row++) {
        codes[row] = bias + byteOf(bytes, 0, row);
      }
    } else {
      for (int row = 0; row < rowCount; row++) {
        codes[row] = bias + (int) codeOf(bytes, row);
      }
    }
  }

  /** Writes the code of every row, plus a bias. */
  public void readAll(long bias, long[] values) {
    byte[] bytes = unpack();
    if (planeCount <= Byte.SIZE) {
      for (int row = 0; row < rowCount; row++) {
        values[row] = bias + byteOf(bytes, 0, row);
      }
    } else if (planeCount <= Short.SIZE) {
      for (int row = 0; row < rowCount; row++) {
        values[row] = bias + (byteOf(bytes, 0, row) | byteOf(bytes, 1, row));
      }
    } else {
      for (int row = 0; row < rowCount; row++) {
        values[row] = bias + codeOf(bytes, row);
      }
    }
  }

  /** Writes the codes of the first {@code count} of {@code rows}, plus a bias, from index 0. */
  public void read(int[] rows, int count, long bias, long[] values) {
    if ((long) count * ROWS_PER_VISIT < rowCount) {
      Arrays.fill(values, 0, count, bias);
      for (int plane = 0; plane < planeCount; plane++) {
        addBits(plane, rows, count, values);
      }
      return;
    }
    byte[] bytes = unpack();
    if (planeCount <= Short.SIZE) {
      for (int i = 0; i < count; i++) {
        values[i] = bias + (byteOf(bytes, 0, rows[i]) | byteOf(bytes, 1, rows[i]));
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = bias + codeOf(bytes, rows[i]);
      }
    }
  }

  /**
   * Overwrites {@code found}: each row gets the bit of the table at its code plus the bias. The
   * table must have a bit for every code that the planes can hold, and there are at most 24 of
   * them.
   */
  public void lookUp(long[] table, int bias, long[] found) {
    byte[] bytes = unpack();
    int whole = rowCount / Long.SIZE;
    // With a constant count the JIT unrolls the inner loops whole.
    for (int w = 0; w < whole && planeCount <= Short.SIZE; w++) {
      long word = 0;
      for (int i = 0, row = w * Long.SIZE; i < Long.SIZE; i++) {
        int bit = bias + (byteOf(bytes, 0, row + i) | byteOf(bytes, 1, row + i));
        word = word >>> 1 | table[bit >>> 6] >>> bit << 63;
      }
      found[w] = word;
    }
    for (int w = 0; w < whole && planeCount > Short.SIZE; w++) {
      long word = 0;
      for (int i = 0, row = w * Long.SIZE; i < Long.SIZE; i++) {
        int bit =
            bias
                + (byteOf(bytes, 0, row + i)
                    | byteOf(bytes, 1, row + i)
                    | byteOf(bytes, 2, row + i));
        word = word >>> 1 | table[bit >>> 6] >>> bit << 63;
      }
      found[w] = word;
    }
    Arrays.fill(found, whole, wordCount, 0);
    for (int row = whole * Long.SIZE; row < rowCount; row++) {
      int bit = bias + (int) codeOf(bytes, row);
      found[whole] |= (table[bit >>> 6] >>> bit & 1) << row;
    }
  }

  /** One byte of a row's code, in its place. */
  private static int byteOf(byte[] bytes, int place, int row) {
    return (bytes[place * Block.MAX_ROWS + row] & 0xFF) << (place * Byte.SIZE);
  }

  private static long codeOf(byte[] bytes, int row) {
    return Integer.toUnsignedLong(
        byteOf(bytes, 0, row)
            | byteOf(bytes, 1, row)
            | byteOf(bytes, 2, row)
            | byteOf(bytes, 3, row));
  }

  private void addBits(int plane, int[] rows, int count, long[] values) {
    int start = firstWord + plane * wordCount;
    for (int i = 0; i < count; i++) {
      values[i] += (words[start + (rows[i] >>> 6)] >>> rows[i] & 1) << plane;
    }
  }

  /** The bytes of every row's code, until this thread unpacks again. */
  private byte[] unpack() {
    byte[] bytes = BYTES.get();
    long[][] square =
        wordCount == Bits.wordsFor(Block.MAX_ROWS) ? SQUARE.get() : newSquare(wordCount);
    for (int place = 0; place < Integer.BYTES; place++) {
      int start = place * Block.MAX_ROWS;
      if (place * Byte.SIZE >= planeCount) {
        Arrays.fill(bytes, start, start + rowCount, (byte) 0);
        continue;
      }
      for (int i = 0; i < Byte.SIZE; i++) {
        copyPlane(place * Byte.SIZE + i, square[i]);
      }
      transpose(square, BIT_LEVEL);
      transpose(square, BYTE_LEVEL);
      for (int i = 0; i < Byte.SIZE; i++) {
        storeEighth(square[i], start + i * Long.BYTES, bytes);
      }
    }
    return bytes;
  }

  /**
   * At each index the eight arrays hold 8 × 8 × 8 bits. This exchanges the number of a bit's array
   * with that of its place in its byte, or else with that of its byte.
   */
  private static void transpose(long[][] square, int level) {
    for (int step = 0; step < 3; step++) {
      int distance = 1 << step;
      for (int i = 0; i < Byte.SIZE; i++) {
        if ((i & distance) == 0) {
          swap(square[i], square[i + distance], 1 << (level + step), EVEN_GROUPS[level + step]);
        }
      }
    }
  }

  /** Exchanges the odd groups of bits in one array with the even groups in the other. */
  private static void swap(long[] odd, long[] even, int groupBits, long evenGroups) {
    for (int w = 0; w < odd.length; w++) {
      long difference = ((odd[w] >>> groupBits) ^ even[w]) & evenGroups;
      even[w] ^= difference;
      odd[w] ^= difference << groupBits;
    }
  }

  private static void takeBytes(int[] codes, int count, int shift, byte[] bytes) {
    for (int row = 0; row < count; row++) {
      bytes[row] = (byte) (codes[row] >>> shift);
    }
  }

  private static void loadEighth(byte[] bytes, int eighth, long[] longs) {
    for (int w = 0; w < longs.length; w++) {
      longs[w] = (long) LONGS.get(bytes, w * Long.SIZE + eighth * Long.BYTES);
    }
  }

  private static void storeEighth(long[] longs, int start, byte[] bytes) {
    for (int w = 0; w < longs.length; w++) {
      LONGS.set(bytes, start + w * Long.SIZE, longs[w]);
    }
  }
}
