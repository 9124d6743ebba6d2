package io.winnow.benchmarks.copies;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.benchmarks.data.Copy;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarmingTest {
  private static double[] slowFor(int queries, double slowMillis) {
    return IntStream.range(0, 40).mapToDouble(q -> q < queries ? slowMillis : 10).toArray();
  }

  @Test
  void countsTheQueriesUntilHotAndLeavesTheFirstOutOfTheWorst() {
    double[] millis = slowFor(12, 1000);
    millis[0] = 9000;
    millis[2] = 1600;

    Warming warming = new Warming(millis, new double[] {900, 1000, 1000, 1000}, slowFor(0, 0));

    assertThat(warming.row(Copy.POLARS))
        .containsExactly("Polars", "9000 ms", "900 ms", "12", "1.6×", "1 of 3");
  }

  @Test
  void saysWhenItNeverBecameHot() {
    Warming warming = new Warming(slowFor(40, 16), slowFor(40, 16), slowFor(0, 0));

    assertThat(warming.row(Copy.POLARS)).contains("over 30");
  }
}
