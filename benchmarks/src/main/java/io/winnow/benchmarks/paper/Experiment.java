package io.winnow.benchmarks.paper;

import static java.util.Objects.requireNonNull;

import io.winnow.benchmarks.harness.Figures;
import io.winnow.engine.internal.plan.FilterStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The trials of one setting: for each query, one for each strategy. */
record Experiment(int depth, boolean costsVary, List<Map<FilterStrategy, Trial>> queries) {
  String title() {
    return "depth " + depth + (costsVary ? ", costs 1 to 10" : ", equal costs");
  }

  /** A row for each strategy, with its means. */
  List<List<String>> means() {
    List<List<String>> rows = new ArrayList<>();
    for (FilterStrategy strategy : queries.get(0).keySet()) {
      rows.add(
          List.of(
              rows.isEmpty() ? title() : "",
              "`" + strategy.optionValue() + "`",
              Figures.number(mean(strategy, Trial::evaluations)),
              Figures.millis(mean(strategy, Trial::planningMillis)),
              Figures.millis(mean(strategy, Trial::runMillis))));
    }
    return rows;
  }

  /**
   * For each query, how many times {@code evalpred}'s figure the other strategy's is; ascending.
   */
  double[] ratios(FilterStrategy other, ToDoubleFunction<Trial> figure) {
    return queries.stream()
        .mapToDouble(
            trials ->
                figure.applyAsDouble(requireNonNull(trials.get(other)))
                    / figure.applyAsDouble(requireNonNull(trials.get(FilterStrategy.EVALPRED))))
        .sorted()
        .toArray();
  }

  private double mean(FilterStrategy strategy, ToDoubleFunction<Trial> figure) {
    return queries.stream()
        .map(trials -> trials.get(strategy))
        .mapToDouble(figure)
        .average()
        .orElseThrow();
  }
}
