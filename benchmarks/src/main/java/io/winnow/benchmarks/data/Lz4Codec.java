package io.winnow.benchmarks.data;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.compression.AbstractCompressionCodec;
import org.apache.arrow.vector.compression.CompressionUtil;

/** LZ4 frames of 64 KB blocks for Arrow Java's writer, whose own LZ4 is too slow for gigabytes. */
public final class Lz4Codec extends AbstractCompressionCodec {
  private static final int BLOCK_BYTES = 64 << 10;
  private static final long PREFIX_BYTES = CompressionUtil.SIZE_OF_UNCOMPRESSED_LENGTH;

  private final boolean linked;

  /**
   * @param linked whether a block may refer to the one before, as in pyarrow's files. lz4-java
   *     cannot write that, so it takes the {@code lz4} command, which has pyarrow's encoder.
   */
  Lz4Codec(boolean linked) {
    this.linked = linked;
  }

  @Override
  protected ArrowBuf doCompress(BufferAllocator allocator, ArrowBuf buffer) {
    byte[] plain = new byte[Math.toIntExact(buffer.writerIndex())];
    buffer.getBytes(0, plain);
    try {
      byte[] frame =
          linked && plain.length > BLOCK_BYTES ? linkedFrame(plain) : independentFrame(plain);
      ArrowBuf compressed = allocator.buffer(PREFIX_BYTES + frame.length);
      compressed.setBytes(PREFIX_BYTES, frame);
      return compressed.writerIndex(PREFIX_BYTES + frame.length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] independentFrame(byte[] plain) throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    try (OutputStream out =
        new LZ4FrameOutputStream(frame, LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB)) {
      out.write(plain);
    }
    return frame.toByteArray();
  }

  private static byte[] linkedFrame(byte[] plain) throws IOException {
    Path input = Files.write(Files.createTempFile("buffer", ""), plain);
    try {
      return Commands.output(
          List.of("lz4", "-q", "-1", "-B4", "-BD", "--no-frame-crc", "-c", input.toString()));
    } finally {
      Files.delete(input);
    }
  }

  @Override
  protected ArrowBuf doDecompress(BufferAllocator allocator, ArrowBuf buffer) {
    throw new UnsupportedOperationException("This codec only writes.");
  }

  @Override
  public CompressionUtil.CodecType getCodecType() {
    return CompressionUtil.CodecType.LZ4_FRAME;
  }
}
