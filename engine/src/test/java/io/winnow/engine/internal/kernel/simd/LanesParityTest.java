package io.winnow.engine.internal.kernel.simd;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Bits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs in a JVM that has the Vector API's module; all other tests run without it. */
@Tag("vector-api")
class LanesParityTest {
  private final Lanes portable = new PortableLanes();
  private final Lanes vector = LanesProvider.newLanes();
  private final Random random = new Random(3);

  @BeforeEach
  void holdsTwoImplementations() {
    assertThat(vector.getClass().getSimpleName()).isEqualTo("VectorLanes");
  }

  private ByteBuffer buffer(int bytes, int distinctBytes) {
    ByteBuffer buffer =
        random.nextBoolean() ? ByteBuffer.allocateDirect(bytes) : ByteBuffer.allocate(bytes);
    for (int i = 0; i < bytes; i++) {
      buffer.put(i, (byte) (random.nextInt(distinctBytes) * 33));
    }
    return buffer.order(ByteOrder.LITTLE_ENDIAN);
  }

  private void assertSame(int bitCount, BiConsumer<Lanes, long[]> operation) {
    long[] expected = new long[256];
    long[] actual = Bits.allSet(256 * 64);
    operation.accept(portable, expected);
    operation.accept(vector, actual);
    assertThat(BitSet.valueOf(actual).get(0, bitCount))
        .isEqualTo(BitSet.valueOf(expected).get(0, bitCount));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8})
  void ranges(int width) {
    for (int rowCount : new int[] {1, 63, 64, 65, 1000, 4096, 8191, 8192}) {
      ByteBuffer values = buffer(rowCount * width, 256);
      for (int count = 0; count < 12; count++) {
        LaneRange[] ranges = new LaneRange[count % 4];
        Arrays.setAll(
            ranges,
            i -> LaneRange.of(width, random.nextLong(), random.nextLong() >>> (65 - 8 * width)));
        assertSame(
            rowCount,
            (lanes, result) -> lanes.selectRanges(values, width, rowCount, ranges, result));
      }
    }
  }

  @Test
  void anchors() {
    for (int i = 0; i < 200; i++) {
      int from = random.nextInt(100);
      // What follows the end of a last, partial window is arbitrary.
      int length =
          i % 2 == 0 ? Lanes.WINDOW_BYTES * (1 + random.nextInt(8)) : 64 * (1 + random.nextInt(32));
      ByteBuffer text = buffer(from + length + Anchors.MAX_OFFSET, 5);
      byte[] needle = new byte[1 + random.nextInt(60)];
      text.get(from, needle);
      Anchors anchors = Anchors.of(needle, random.nextBoolean(), random.nextBoolean());
      assertSame(
          Math.min(length, Lanes.WINDOW_BYTES) * 8,
          (lanes, result) -> lanes.findAnchors(text, from, length, anchors, result));
    }
  }
}
