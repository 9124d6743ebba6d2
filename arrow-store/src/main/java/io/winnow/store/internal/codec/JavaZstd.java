package io.winnow.store.internal.codec;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.DataFormatException;
import net.jpountz.xxhash.XXHashFactory;

/**
 * ZSTD frames (RFC 8878) in plain Java, for where native code cannot run, or not without a warning.
 * The Java libraries that there are use {@code sun.misc.Unsafe}, of which Java 24 warns too.
 */
final class JavaZstd implements ZstdDecoder {
  private static final int MAGIC = 0xFD2FB528;
  private static final int SKIPPABLE_MAGIC = 0x184D2A50;
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int RESERVED = 0x08;
  private static final int CONTENT_CHECKSUM = 0x04;
  private static final int[] DICTIONARY_ID_BYTES = {0, 1, 2, 4};
  private static final int BLOCK_HEADER_BYTES = 3;
  private static final int RAW_BLOCK = 0;
  private static final int REPEATED_BYTE_BLOCK = 1;
  private static final int COMPRESSED_BLOCK = 2;

  @Override
  public int decode(byte[] input, int from, int to, byte[] output, int outputBytes)
      throws DataFormatException {
    ByteBuffer frames = ByteBuffer.wrap(input, from, to - from).order(ByteOrder.LITTLE_ENDIAN);
    int written = 0;
    do {
      int magic = frames.getInt();
      if ((magic & ~15) == SKIPPABLE_MAGIC) {
        skip(frames, frames.getInt());
      } else if (magic == MAGIC) {
        written = readFrame(input, frames, output, written, outputBytes);
      } else {
        throw new DataFormatException("it does not start as a frame does");
      }
    } while (written < outputBytes && frames.hasRemaining());
    return written;
  }

  /** From the headers alone, as far as they are sound. */
  static long greatestWindowBytes(byte[] input, int from, int to) {
    ByteBuffer frames = ByteBuffer.wrap(input, from, to - from).order(ByteOrder.LITTLE_ENDIAN);
    long greatest = 0;
    try {
      while (frames.hasRemaining()) {
        int magic = frames.getInt();
        if ((magic & ~15) == SKIPPABLE_MAGIC) {
          skip(frames, frames.getInt());
          continue;
        } else if (magic != MAGIC) {
          break;
        }
        int flags = frames.get(frames.position());
        greatest = Math.max(greatest, readFrameHeader(input, frames));
        int header;
        do {
          header = readBlockHeader(input, frames);
          skip(frames, (header >>> 1 & 3) == REPEATED_BYTE_BLOCK ? 1 : header >>> 3);
        } while ((header & 1) == 0);
        skip(frames, (flags & CONTENT_CHECKSUM) == 0 ? 0 : Integer.BYTES);
      }
    } catch (DataFormatException | IndexOutOfBoundsException | BufferUnderflowException unsound) {
      // It is for a decoder to say what is wrong.
    }
    return greatest;
  }

  /** Returns the size of the frame's window. */
  private static long readFrameHeader(byte[] input, ByteBuffer frames) throws DataFormatException {
    int flags = frames.get() & 0xFF;
    boolean singleSegment = (flags & SINGLE_SEGMENT) != 0;
    int window = singleSegment ? 0 : frames.get() & 0xFF;
    int idBytes = DICTIONARY_ID_BYTES[flags & 3];
    if ((flags & RESERVED) != 0
        || ByteCopies.numberAt(input, skip(frames, idBytes), idBytes) != 0) {
      throw new DataFormatException("it needs a dictionary, or a later version of the format");
    }
    int sizeBytes = flags >>> 6 == 0 && !singleSegment ? 0 : 1 << (flags >>> 6);
    long contentBytes = ByteCopies.numberAt(input, skip(frames, sizeBytes), sizeBytes);
    // Five bits count doublings of 1 KB, and three add eighths of that.
    return singleSegment ? contentBytes : (8L + (window & 7)) << (7 + (window >>> 3));
  }

  private static int readBlockHeader(byte[] input, ByteBuffer frames) {
    return (int) ByteCopies.numberAt(input, skip(frames, BLOCK_HEADER_BYTES), BLOCK_HEADER_BYTES);
  }

  private static int readFrame(byte[] input, ByteBuffer frames, byte[] output, int start, int limit)
      throws DataFormatException {

    int flags = frames.get(frames.position());
    // The whole output is at hand, so neither the window's size nor the content's matters.
    readFrameHeader(input, frames);
    ZstdLiterals literals = new ZstdLiterals();
    ZstdSequences sequences = new ZstdSequences(output, start, limit);
    int at = start;
    int header;
    do {
      header = readBlockHeader(input, frames);
      int size = header >>> 3;
      switch (header >>> 1 & 3) {
        case RAW_BLOCK -> {
          frames.get(output, Objects.checkFromIndexSize(at, size, limit), size);
          at += size;
        }
        case REPEATED_BYTE_BLOCK -> {
          Arrays.fill(output, Objects.checkFromIndexSize(at, size, limit), at + size, frames.get());
          at += size;
        }
        case COMPRESSED_BLOCK -> {
          int from = skip(frames, size);
          int afterLiterals = literals.read(input, from, from + size);
          at = sequences.run(input, afterLiterals, from + size, literals, at);
        }
        default -> throw new DataFormatException("a block is of no known kind");
      }
    } while ((header & 1) == 0);
    if ((flags & CONTENT_CHECKSUM) != 0 && frames.getInt() != checksum(output, start, at)) {
      throw new DataFormatException("its checksum is wrong");
    }
    return at;
  }

  private static int checksum(byte[] bytes, int from, int to) {
    return (int) XXHashFactory.safeInstance().hash64().hash(bytes, from, to - from, 0);
  }

  /** Returns where the bytes start. */
  private static int skip(ByteBuffer frames, int bytes) {
    int start = Objects.checkFromIndexSize(frames.position(), bytes, frames.limit());
    frames.position(start + bytes);
    return start;
  }
}
