package io.winnow.store.internal.codec;

/** The checksum of an LZ4 frame. lz4-java's reads byte by byte unless it may use Unsafe. */
final class XxHash32 {
  private static final int PRIME_1 = 0x9E3779B1;
  private static final int PRIME_2 = 0x85EBCA77;
  private static final int PRIME_3 = 0xC2B2AE3D;
  private static final int PRIME_4 = 0x27D4EB2F;
  private static final int PRIME_5 = 0x165667B1;
  private static final int STRIPE_BYTES = 16;

  private XxHash32() {}

  static int of(byte[] bytes, int from, int to) {
    int at = to - (to - from) % STRIPE_BYTES;
    int hash = (at == from ? PRIME_5 : ofStripes(bytes, from, at)) + (to - from);
    for (; at <= to - Integer.BYTES; at += Integer.BYTES) {
      hash = Integer.rotateLeft(hash + ByteCopies.intAt(bytes, at) * PRIME_3, 17) * PRIME_4;
    }
    for (; at < to; at++) {
      hash = Integer.rotateLeft(hash + (bytes[at] & 0xFF) * PRIME_5, 11) * PRIME_1;
    }
    hash = (hash ^ hash >>> 15) * PRIME_2;
    hash = (hash ^ hash >>> 13) * PRIME_3;
    return hash ^ hash >>> 16;
  }

  private static int ofStripes(byte[] bytes, int from, int to) {
    int a = (int) ((long) PRIME_1 + PRIME_2);
    int b = PRIME_2;
    int c = 0;
    int d = -PRIME_1;
    for (int at = from; at < to; at += STRIPE_BYTES) {
      a = mix(a, ByteCopies.intAt(bytes, at));
      b = mix(b, ByteCopies.intAt(bytes, at + 4));
      c = mix(c, ByteCopies.intAt(bytes, at + 8));
      d = mix(d, ByteCopies.intAt(bytes, at + 12));
    }
    return Integer.rotateLeft(a, 1)
        + Integer.rotateLeft(b, 7)
        + Integer.rotateLeft(c, 12)
        + Integer.rotateLeft(d, 18);
  }

  private static int mix(int lane, int value) {
    return Integer.rotateLeft(lane + value * PRIME_2, 13) * PRIME_1;
  }
}
