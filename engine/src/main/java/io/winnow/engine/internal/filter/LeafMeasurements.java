package io.winnow.engine.internal.filter;

/**
 * What the scan has shown about each test: its time, and the share of its input that it passes.
 *
 * <p>Time is not linear in rows. A kernel passes over the whole block at one price whatever its
 * input, unless visiting the input's rows one by one is cheaper.
 */
final class LeafMeasurements {
  /** What a row costs on top when it is read on its own, mostly in cache misses. */
  private static final double VISIT_NANOS = 15;

  /** A shorter time is mostly the call and the clock. */
  private static final double LEAST_MEASURABLE_NANOS = 1_000;

  /** A time within this factor of the guess is taken as noise. */
  private static final double LOG_TOLERANCE = Math.log(2);

  /** Noise only ever adds time, so a shorter time is believed sooner than a longer one. */
  private static final double WEIGHT_OF_SHORTER = 0.6;

  private static final double WEIGHT_OF_LONGER = 0.25;

  private final CompiledLeaves tests;

  /** The logarithm of measured over guessed time. */
  private final double[] logError;

  private final double[] rowsIn;
  private final double[] rowsOut;

  LeafMeasurements(CompiledLeaves tests) {
    this.tests = tests;
    this.logError = new double[tests.filterTestCount()];
    this.rowsIn = new double[logError.length];
    this.rowsOut = new double[logError.length];
  }

  /** The time per row of a block when the input is this share of it. */
  static double nanosPerRow(double denseNanosPerRow, double share) {
    return Math.min(denseNanosPerRow, share * (denseNanosPerRow + VISIT_NANOS));
  }

  /** Takes in what the tests did on these rows, and returns the time that it should have taken. */
  double add(LeafCounters tally, int rowCount) {
    double nanos = 0;
    for (int test = 0; test < logError.length; test++) {
      long calls = tally.calls()[test];
      if (calls == 0) {
        continue;
      }
      double share = (double) tally.rowsIn()[test] / calls / rowCount;
      double guess = tests.guessedNanosPerRow()[test];
      double perRow = nanosPerRow(guess, share);
      double expected = calls * rowCount * perRow;
      // Sparse visits by a cheap kernel time the memory, not the kernel.
      boolean telling =
          (perRow == guess || guess > VISIT_NANOS) && expected > LEAST_MEASURABLE_NANOS;
      if ((telling && tally.nanos()[test] > 0) || tests.callsHost(test)) {
        double error = Math.log(Math.max(1, tally.nanos()[test]) / expected);
        double weight = error < logError[test] ? WEIGHT_OF_SHORTER : WEIGHT_OF_LONGER;
        boolean firstOfUnknown = tests.callsHost(test) && !wasSeen(test);
        logError[test] += (firstOfUnknown ? 1 : weight) * (error - logError[test]);
      }
      rowsIn[test] = rowsIn[test] / 2 + tally.rowsIn()[test];
      rowsOut[test] = rowsOut[test] / 2 + tally.rowsOut()[test];
      nanos += calls * rowCount * nanosPerRow(denseNanosPerRow(test), share);
    }
    return nanos;
  }

  boolean wasSeen(int test) {
    return rowsIn[test] > 0;
  }

  /** Of recent input; one half until there is any. */
  double selectivity(int test) {
    return (rowsOut[test] + 0.5) / (rowsIn[test] + 1);
  }

  double denseNanosPerRow(int test) {
    double error = logError[test];
    double noise = tests.callsHost(test) ? 0 : Math.min(Math.abs(error), LOG_TOLERANCE);
    return tests.guessedNanosPerRow()[test] * Math.exp(error - Math.copySign(noise, error));
  }
}
