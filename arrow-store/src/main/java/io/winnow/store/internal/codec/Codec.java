package io.winnow.store.internal.codec;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import org.apache.arrow.flatbuf.CompressionType;

/**
 * Arrow's buffer codecs. Each decodes through native code where that loads, and otherwise in Java.
 */
public enum Codec {
  LZ4(CompressionType.LZ4_FRAME, 256) {
    @Override
    int expand(ByteBuffer compressed, byte[] output, int outputBytes) throws DataFormatException {
      Lz4BlockDecoder decoder = NativeLz4.INSTANCE;
      return Lz4Frames.decompress(
          decoder != null ? decoder : new JavaLz4(), compressed, output, outputBytes);
    }
  },
  ZSTD(CompressionType.ZSTD, 32_768) {
    @Override
    int expand(ByteBuffer compressed, byte[] output, int outputBytes) throws DataFormatException {
      ZstdDecoder decoder = NativeZstd.INSTANCE;
      byte[] input = compressed.array();
      int from = compressed.arrayOffset() + compressed.position();
      int to = from + compressed.remaining();
      if (decoder == null
          || JavaZstd.greatestWindowBytes(input, from, to) > NativeZstd.MAX_WINDOW_BYTES) {
        decoder = new JavaZstd();
      }
      return decoder.decode(input, from, to, output, outputBytes);
    }
  };

  /** Stands for the length before a buffer that its writer left uncompressed. */
  public static final long STORED_RAW = -1;

  private final byte arrowId;
  private final int maxRatio;

  Codec(byte arrowId, int maxRatio) {
    this.arrowId = arrowId;
    this.maxRatio = maxRatio;
  }

  public byte arrowId() {
    return arrowId;
  }

  /** The most that this many compressed bytes can hold. */
  public long maxPlainBytes(long compressedBytes) {
    return compressedBytes * maxRatio;
  }

  /** Takes a little-endian heap buffer, and fills exactly the first {@code outputBytes}. */
  public void decompress(ByteBuffer compressed, byte[] output, int outputBytes)
      throws DataFormatException {
    int written;
    try {
      written = expand(compressed, output, outputBytes);
    } catch (RuntimeException e) {
      // The decoders report bad input with many classes, index errors among them.
      DataFormatException failure = new DataFormatException("it does not decode");
      failure.initCause(e);
      throw failure;
    }
    if (written != outputBytes) {
      throw new DataFormatException("it holds " + written + " bytes, not " + outputBytes);
    }
  }

  abstract int expand(ByteBuffer compressed, byte[] output, int outputBytes)
      throws DataFormatException;
}
