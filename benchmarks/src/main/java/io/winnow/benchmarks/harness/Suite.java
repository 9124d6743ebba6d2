package io.winnow.benchmarks.harness;

import java.io.IOException;
import java.sql.SQLException;

/**
 * A benchmark. The suite named {@code x} is the public class {@code io.winnow.benchmarks.x.XSuite},
 * which has a constructor without arguments; it is found without being listed anywhere.
 */
public interface Suite {
  /** Throws if an answer is wrong. At the quick size it must take only a few seconds. */
  void run(Bench bench) throws IOException, SQLException;
}
