package io.winnow.store.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.BlockSize;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class Lz4FramesTest {
  private static final byte[] PLAIN = repeatingNoise();
  private static final byte[] LINKED = linkedFrame();

  @ParameterizedTest
  @MethodSource("decoders")
  void readsBlocksThatReferToEarlierBlocks(Lz4BlockDecoder decoder) throws DataFormatException {
    assertThat(LINKED.length).as("the noise is stored once").isLessThan(30_000);
    assertThat(decompress(decoder, LINKED)).isEqualTo(PLAIN);
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void readsStoredBlocksAndFramesInARow(Lz4BlockDecoder decoder) throws DataFormatException {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    frames.writeBytes(Compressors.lz4(Arrays.copyOf(PLAIN, 1000)));
    frames.writeBytes(Compressors.lz4(Arrays.copyOfRange(PLAIN, 1000, PLAIN.length)));
    assertThat(decompress(decoder, frames.toByteArray())).isEqualTo(PLAIN);
  }

  @Test
  void noticesAWrongChecksum() {
    byte[] altered = LINKED.clone();
    altered[500] ^= 1;
    assertThatThrownBy(() -> decompress(new JavaLz4(), altered)).hasMessageContaining("checksum");
  }

  static Stream<Lz4BlockDecoder> decoders() {
    return Stream.of(new JavaLz4(), NativeLz4.INSTANCE).filter(Objects::nonNull);
  }

  private static byte[] decompress(Lz4BlockDecoder decoder, byte[] frames)
      throws DataFormatException {
    byte[] output = new byte[PLAIN.length];
    ByteBuffer input = ByteBuffer.wrap(frames).order(ByteOrder.LITTLE_ENDIAN);
    return Arrays.copyOf(output, Lz4Frames.decompress(decoder, input, output, output.length));
  }

  private static byte[] repeatingNoise() {
    byte[] bytes = new byte[150_000];
    new Random(1).nextBytes(bytes);
    for (int i = 20_000; i < bytes.length; i++) {
      bytes[i] = bytes[i - 20_000];
    }
    return bytes;
  }

  private static byte[] linkedFrame() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream frame =
        new FramedLZ4CompressorOutputStream(
            bytes, new Parameters(BlockSize.K64, true, true, true))) {
      for (int offset = 0; offset < PLAIN.length; offset += 1000) {
        frame.write(PLAIN, offset, 1000);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
