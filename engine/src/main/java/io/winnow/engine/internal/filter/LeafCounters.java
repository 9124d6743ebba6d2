package io.winnow.engine.internal.filter;

import java.util.Arrays;

/** What each test did, over one block or many. */
record LeafCounters(long[] calls, long[] rowsIn, long[] rowsOut, long[] nanos) {
  LeafCounters(int testCount) {
    this(new long[testCount], new long[testCount], new long[testCount], new long[testCount]);
  }

  void add(int test, int inputCount, int passedCount, long elapsedNanos) {
    calls[test]++;
    rowsIn[test] += inputCount;
    rowsOut[test] += passedCount;
    nanos[test] += elapsedNanos;
  }

  void clear() {
    Arrays.fill(calls, 0);
    Arrays.fill(rowsIn, 0);
    Arrays.fill(rowsOut, 0);
    Arrays.fill(nanos, 0);
  }
}
