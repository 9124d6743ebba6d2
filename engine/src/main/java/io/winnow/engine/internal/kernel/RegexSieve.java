package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import io.winnow.engine.internal.text.AsciiRegex;

/** Passes the rows in which a regular expression finds a match. */
record RegexSieve(AsciiRegex regex) implements Sieve {
  @Override
  public void sift(ByteSpans spans, long[] rows, int count, int rowCount, KernelScratch scratch) {
    Bitmaps.list(rows, rowCount, scratch.rows);
    spans.fetchRows(scratch.rows, count);
    for (int i = 0; i < count; i++) {
      int row = scratch.rows[i];
      AsciiRegex.Result result = regex.find(spans.data, spans.starts[row], spans.ends[row]);
      if (result == AsciiRegex.Result.NOT_ASCII) {
        Bits.set(spans.unsure, row);
      }
      scratch.keys[i] = result == AsciiRegex.Result.MATCH ? 1 : 0;
    }
    Bitmaps.fromFlags(scratch.keys, scratch.rows, count, rowCount, rows);
  }

  @Override
  public double estimatedNanosPerRow() {
    return 40;
  }
}
