package io.winnow.engine.internal.kernel;

/**
 * When a loop over a whole block beats one over its input rows. The figures are where the two cross
 * in the kernel benchmarks, with the data in main memory: a row read on its own costs a cache miss,
 * while a run of rows is fetched ahead.
 */
final class InputDensity {
  /** One pass over fixed-width values costs as much as visiting one row in this many. */
  private static final int ROWS_PER_VISIT = 80;

  /** Making a bitmap from lanes costs as much as visiting this many rows. */
  private static final int FIXED_VISITS = 32;

  /** Each further range costs as much as visiting one row in this many. */
  private static final int ROWS_PER_RANGE = 16;

  /** Searching a row on its own costs as much as searching this many bytes of a run. */
  private static final int RUN_BYTES_PER_VISIT = 200;

  /** Reading one row's offsets costs as much as reading those of this many in bulk. */
  private static final int SPANS_PER_VISIT = 32;

  /** Fetching one row's cache line costs as much as fetching this many in a run. */
  private static final int LINES_PER_VISIT = 5;

  /** Listing and visiting a row costs as much as a plain loop over this many. */
  private static final int ROWS_PER_LISTED_ROW = 3;

  private InputDensity() {}

  static boolean favoursLanes(int inputCount, int rowCount, int widthBytes, int rangeCount) {
    int visits = rowCount / ROWS_PER_VISIT + (rangeCount - 1) * rowCount / ROWS_PER_RANGE;
    return inputCount > FIXED_VISITS + visits * widthBytes / Integer.BYTES;
  }

  /** For a loop that goes row by row, but with no list of rows and no second pass. */
  static boolean favoursEveryRow(int inputCount, int rowCount) {
    return inputCount * ROWS_PER_LISTED_ROW > rowCount;
  }

  static boolean favoursAllSpans(int inputCount, int rowCount) {
    return inputCount * SPANS_PER_VISIT > rowCount;
  }

  static boolean favoursAllLines(int inputCount, int lineCount) {
    return inputCount * LINES_PER_VISIT > lineCount;
  }

  static boolean favoursRun(int inputCount, int rowCount, int runBytes) {
    return inputCount * 2 > rowCount || (long) inputCount * RUN_BYTES_PER_VISIT > runBytes;
  }
}
