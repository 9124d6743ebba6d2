package io.winnow.engine.internal.kernel;

import io.winnow.engine.internal.kernel.simd.Anchors;

/**
 * Passes the rows that hold a needle.
 *
 * @param narrows whether to move their start past its first occurrence, for the sieves that follow
 */
record SubstringSieve(Needle needle, Anchors anchors, boolean narrows) implements Sieve {
  SubstringSieve(byte[] bytes, boolean ignoreCase, boolean narrows) {
    this(
        new Needle(bytes, ignoreCase),
        Anchors.of(bytes, ignoreCase, ignoreCase && CaseFold.isReachedFromOutsideAscii(bytes)),
        narrows);
  }

  @Override
  public void sift(ByteSpans spans, long[] rows, int count, int rowCount, KernelScratch scratch) {
    scratch.search().run(this, spans, rows, count, rowCount);
  }

  @Override
  public double estimatedNanosPerRow() {
    return 10;
  }
}
