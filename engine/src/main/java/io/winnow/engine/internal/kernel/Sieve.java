package io.winnow.engine.internal.kernel;

/** One step of a test on text or binary values. Threads share it. */
interface Sieve {
  /**
   * Clears the rows that do not pass. One that ignores case knows only ASCII: it moves to {@link
   * ByteSpans#unsure} the rows in which other bytes could matter.
   *
   * @param count how many rows are set; not 0
   */
  void sift(ByteSpans spans, long[] rows, int count, int rowCount, KernelScratch scratch);

  double estimatedNanosPerRow();
}
