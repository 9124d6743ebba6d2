package io.winnow.store.internal.codec;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.DataFormatException;

/**
 * The LZ4 frame format over a block decoder. lz4-java's own frame reader refuses linked blocks,
 * which Arrow C++ writes, and so pandas and R.
 */
final class Lz4Frames {
  private static final int MAGIC = 0x184D2204;
  private static final int VERSION_MASK = 0xC0;
  private static final int VERSION_1 = 0x40;
  private static final int INDEPENDENT_BLOCKS = 0x20;
  private static final int BLOCK_CHECKSUMS = 0x10;
  private static final int CONTENT_SIZE = 0x08;
  private static final int CONTENT_CHECKSUM = 0x04;
  private static final int DICTIONARY_ID = 0x01;
  private static final int WINDOW_BYTES = 65_535;

  private final Lz4BlockDecoder decoder;
  private final ByteBuffer input;
  private final byte[] output;
  private final int outputBytes;

  private int written;

  private Lz4Frames(Lz4BlockDecoder decoder, ByteBuffer input, byte[] output, int outputBytes) {
    this.decoder = decoder;
    this.input = input;
    this.output = output;
    this.outputBytes = outputBytes;
  }

  /** Returns the number of bytes written. */
  static int decompress(Lz4BlockDecoder decoder, ByteBuffer input, byte[] output, int outputBytes)
      throws DataFormatException {
    Lz4Frames frames = new Lz4Frames(decoder, input, output, outputBytes);
    do {
      frames.readFrame();
    } while (frames.written < outputBytes && input.hasRemaining());
    return frames.written;
  }

  private void readFrame() throws DataFormatException {
    int magic = input.getInt();
    int flags = input.get();
    if (magic != MAGIC || (flags & (VERSION_MASK | DICTIONARY_ID)) != VERSION_1) {
      throw new DataFormatException("it does not start as a frame does");
    }
    // The block size, the optional content size and the header's checksum add nothing we need.
    skip((flags & CONTENT_SIZE) != 0 ? 10 : 2);
    int frameStart = written;
    for (int header = input.getInt(); header != 0; header = input.getInt()) {
      int size = header & Integer.MAX_VALUE;
      if (size > Math.min(input.remaining(), Lz4BlockDecoder.MAX_BLOCK_BYTES)) {
        throw new DataFormatException("a block claims " + size + " bytes");
      }
      if (header < 0) {
        input.get(output, Objects.checkFromIndexSize(written, size, outputBytes), size);
        written += size;
      } else {
        boolean linked = (flags & INDEPENDENT_BLOCKS) == 0;
        readBlock(size, linked ? Math.min(WINDOW_BYTES, written - frameStart) : 0);
      }
      skip((flags & BLOCK_CHECKSUMS) != 0 ? 4 : 0);
    }
    if ((flags & CONTENT_CHECKSUM) != 0
        && input.getInt() != XxHash32.of(output, frameStart, written)) {
      throw new DataFormatException("its checksum is wrong");
    }
  }

  private void readBlock(int size, int historyBytes) throws DataFormatException {
    int from = input.arrayOffset() + input.position();
    written =
        decoder.decode(
            input.array(), from, from + size, output, written, outputBytes, historyBytes);
    skip(size);
  }

  private void skip(int bytes) {
    input.position(input.position() + bytes);
  }
}
