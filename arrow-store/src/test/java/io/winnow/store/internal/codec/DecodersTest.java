package io.winnow.store.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.xxhash.XXHashFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the Java decoders, and the native ones, to what the reference encoders wrote. */
class DecodersTest {
  private static final List<byte[]> SAMPLES = samples();

  @Test
  @EnabledOnOs(OS.LINUX)
  void theNativeDecodersLoadWhereJavaDoesNotWarnOfIt() {
    assumeTrue(Runtime.version().feature() < 24);
    assertThat(NativeLz4.INSTANCE).isNotNull();
    assertThat(NativeZstd.INSTANCE).isNotNull();
  }

  static Stream<ZstdDecoder> zstdDecoders() {
    return Stream.of(new JavaZstd(), NativeZstd.INSTANCE).filter(Objects::nonNull);
  }

  @ParameterizedTest
  @MethodSource("zstdDecoders")
  void zstdAtEveryKindOfLevel(ZstdDecoder decoder) throws DataFormatException {
    for (byte[] plain : SAMPLES) {
      for (int level : new int[] {-5, 1, 3, 9, 17}) {
        assertThat(Arrays.equals(decode(decoder, Zstd.compress(plain, level), plain.length), plain))
            .as("%s bytes at level %s", plain.length, level)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("zstdDecoders")
  void zstdFramesInARowWithChecksumsAndLargerThanAPiece(ZstdDecoder decoder)
      throws DataFormatException, IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    byte[] noise = new byte[6 << 20];
    new Random(1).nextBytes(noise);
    for (byte[] sample : List.of(SAMPLES.get(5), noise, SAMPLES.get(9))) {
      plain.writeBytes(sample);
      frames.writeBytes(new byte[] {0x53, 0x2A, 0x4D, 0x18, 2, 0, 0, 0, 7, 7});
      try (ZstdOutputStream frame = new ZstdOutputStream(frames).setChecksum(true)) {
        frame.write(sample);
      }
    }
    byte[] bytes = frames.toByteArray();
    assertThat(Arrays.equals(decode(decoder, bytes, plain.size()), plain.toByteArray())).isTrue();
    bytes[bytes.length / 2 + 1000] ^= 1;
    assertThatThrownBy(() -> decode(decoder, bytes, plain.size())).hasMessageContaining("checksum");
  }

  @ParameterizedTest
  @MethodSource("io.winnow.store.internal.codec.Lz4FramesTest#decoders")
  void lz4Blocks(Lz4BlockDecoder decoder) throws DataFormatException {
    for (byte[] plain : SAMPLES) {
      byte[] block = LZ4Factory.safeInstance().highCompressor(3).compress(plain);
      byte[] output = new byte[plain.length];
      assertThat(decoder.decode(block, 0, block.length, output, 0, output.length, 0))
          .isEqualTo(plain.length);
      assertThat(Arrays.equals(output, plain)).isTrue();
      assertThat(XxHash32.of(plain, 0, plain.length))
          .isEqualTo(XXHashFactory.safeInstance().hash32().hash(plain, 0, plain.length, 0));
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damagedInputEndsAndWritesNothingPastItsLimit() {
    Random random = new Random(2);
    int refused = 0;
    for (int round = 0; round < 6000; round++) {
      byte[] plain = SAMPLES.get(random.nextInt(SAMPLES.size()));
      int size = Math.min(plain.length, 3000);
      Codec codec = Codec.values()[round % 2];
      byte[] input = Compressors.compress(codec, Arrays.copyOf(plain, size));
      input[random.nextInt(input.length)] = (byte) random.nextInt();
      byte[] output = new byte[size + 32];
      try {
        if (codec == Codec.ZSTD) {
          new JavaZstd().decode(input, 0, input.length, output, size);
        } else {
          Lz4Frames.decompress(
              new JavaLz4(), ByteBuffer.wrap(input).order(ByteOrder.LITTLE_ENDIAN), output, size);
        }
      } catch (DataFormatException | RuntimeException e) {
        refused++;
      }
      assertThat(Arrays.copyOfRange(output, size, output.length)).isEqualTo(new byte[32]);
    }
    assertThat(refused).isGreaterThan(1000);
  }

  private static byte[] decode(ZstdDecoder decoder, byte[] frames, int size)
      throws DataFormatException {
    byte[] output = new byte[size];
    assertThat(decoder.decode(frames, 0, frames.length, output, size)).isEqualTo(size);
    return output;
  }

  /**
   * Short periods, skewed bytes, words and integers, which between them use every kind of block and
   * table.
   */
  private static List<byte[]> samples() {
    Random random = new Random(3);
    List<byte[]> samples = new ArrayList<>();
    for (int size : new int[] {1, 19, 300, 5_000, 300_000}) {
      byte[] periods = new byte[size];
      byte[] skewed = new byte[size];
      byte[] fewSymbols = new byte[size];
      ByteBuffer integers = ByteBuffer.allocate(size + 8).order(ByteOrder.LITTLE_ENDIAN);
      StringBuilder words = new StringBuilder();
      for (int i = 0; i < size; i++) {
        int period = 1 + i / 97 % 20;
        periods[i] = i % 97 < period ? (byte) random.nextInt() : periods[i - period];
        skewed[i] = (byte) (random.nextGaussian() * 20);
        fewSymbols[i] = (byte) Integer.numberOfTrailingZeros(random.nextInt() | 64);
        integers.putLong(i & -8, random.nextInt(300));
        words.append(
            words.length() < size ? Integer.toString(random.nextInt(500) * 7919, 36) + " " : "");
      }
      samples.addAll(
          List.of(
              periods,
              skewed,
              fewSymbols,
              integers.array(),
              new byte[size],
              words.toString().getBytes(StandardCharsets.UTF_8)));
    }
    return samples;
  }
}
