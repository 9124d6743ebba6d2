package io.winnow.store.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.DataFormatException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames that declare a window which the reference decoder refuses unless it is told otherwise. */
class LargeWindowTest {
  private static final int WINDOW_AT = 5;

  @ParameterizedTest
  @ValueSource(ints = {27, 28, 31, 41})
  void areReadWhereverTheyStand(int windowBits) throws IOException, DataFormatException {
    byte[] plain = "a long way back ".repeat(20_000).getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    int second = 0;
    for (int half = 0; half < 2; half++) {
      second = frames.size();
      try (ZstdOutputStream frame = new ZstdOutputStream(frames)) {
        frame.write(plain, half * plain.length / 2, plain.length / 2);
      }
    }
    for (int start : new int[] {0, second}) {
      byte[] compressed = frames.toByteArray();
      compressed[start + WINDOW_AT] = (byte) ((windowBits - 10) << 3);
      assertThat(JavaZstd.greatestWindowBytes(compressed, 0, compressed.length))
          .isEqualTo(1L << windowBits);
      byte[] output = new byte[plain.length];
      Codec.ZSTD.decompress(
          ByteBuffer.wrap(compressed).order(ByteOrder.LITTLE_ENDIAN), output, output.length);
      assertThat(output).isEqualTo(plain);
    }
  }
}
