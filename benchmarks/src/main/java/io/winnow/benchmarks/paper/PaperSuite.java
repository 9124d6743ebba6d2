package io.winnow.benchmarks.paper;

import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.JdbcContender;
import io.winnow.benchmarks.harness.Jvm;
import io.winnow.benchmarks.harness.Profiled;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Server;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.Forest;
import io.winnow.benchmarks.workload.RandomTrees;
import io.winnow.engine.internal.plan.FilterStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The six synthetic experiments of Kim, Ileri and Madden (arXiv 2002.00540): on the predicates
 * library with leaves that cost what the paper assumes, and through the driver with real kernels.
 */
public final class PaperSuite implements Suite {
  private static final List<Integer> DEPTHS = List.of(2, 3, 4);
  private static final int MAX_COST = 10;
  private static final int STRIDE = 16;

  /** One of the paper's findings, and how to work it out from the ratios to {@code evalpred}. */
  private record Finding(
      String what,
      String reported,
      int depth,
      FilterStrategy other,
      ToDoubleFunction<Trial> figure,
      Function<double[], String> summary) {
    String in(List<Experiment> experiments, boolean costsVary) {
      return experiments.stream()
          .filter(experiment -> experiment.depth() == depth && experiment.costsVary() == costsVary)
          .map(experiment -> summary.apply(experiment.ratios(other, figure)))
          .collect(Collectors.joining());
    }
  }

  private static final List<Finding> FINDINGS =
      List.of(
          new Finding(
              "Depth 2, evaluations: `no-or-opt`",
              "1.88× (4.04×)",
              2,
              FilterStrategy.NO_OR_OPT,
              Trial::evaluations,
              PaperSuite::meanAndTop),
          new Finding(
              "Depth 2, time: `no-or-opt`",
              "1.41× (2.12×)",
              2,
              FilterStrategy.NO_OR_OPT,
              Trial::totalMillis,
              PaperSuite::meanAndTop),
          new Finding(
              "Depth 3, time: `no-or-opt`",
              "1.43× (2.60×)",
              3,
              FilterStrategy.NO_OR_OPT,
              Trial::totalMillis,
              PaperSuite::meanAndTop),
          new Finding(
              "Depth 3, time: `greedy`",
              "1.13×",
              3,
              FilterStrategy.GREEDY,
              Trial::totalMillis,
              PaperSuite::meanAndTop),
          new Finding(
              "Depth 3, time: `bdc`",
              "1.29×",
              3,
              FilterStrategy.BDC,
              Trial::totalMillis,
              PaperSuite::meanAndTop),
          new Finding(
              "Depth 2, evaluations: `tdacb`",
              "1.00×",
              2,
              FilterStrategy.TDACB,
              Trial::evaluations,
              PaperSuite::meanAndTop),
          new Finding(
              "Depth 3, queries within 5% of `tdacb`'s evaluations",
              "92%",
              3,
              FilterStrategy.TDACB,
              Trial::evaluations,
              PaperSuite::shareWithinFivePercent));

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    Forest forest = new Forest(bench);
    List<Experiment> modelled = onTheLibrary(bench, forest);
    List<Experiment> real = throughTheDriver(bench, forest);
    bench.report().heading("paper: beside its figures");
    bench
        .report()
        .paragraph(
            "Each is the mean over queries of the ratio to `evalpred`, and in brackets the mean of"
                + " the top tenth. Time includes planning.");
    bench
        .report()
        .table(
            List.of("", "The paper", "Library, equal costs", "Library, costs 1 to 10", "Driver"),
            FINDINGS.stream()
                .map(
                    f ->
                        List.of(
                            f.what(),
                            f.reported(),
                            f.in(modelled, false),
                            f.in(modelled, true),
                            f.in(real, false)))
                .toList());
  }

  private static List<Experiment> onTheLibrary(Bench bench, Forest forest) {
    RowByRow engine =
        new RowByRow(forest.dataset(bench.size(1 << 19, 1 << 14)).tables().get(0), STRIDE);
    int queryCount = bench.size(500, 2);
    modelled(engine, forest, bench.random("warm-up"), 3, true, queryCount / 10);
    List<Experiment> experiments = new ArrayList<>();
    for (int depth : DEPTHS) {
      for (boolean costsVary : new boolean[] {false, true}) {
        experiments.add(
            modelled(
                engine,
                forest,
                bench.random("paper" + depth + costsVary),
                depth,
                costsVary,
                queryCount));
      }
    }
    report(bench, "on the library, row by row", forest, engine.rowCount(), experiments);
    return experiments;
  }

  private static Experiment modelled(
      RowByRow engine,
      Forest forest,
      SplittableRandom random,
      int depth,
      boolean costsVary,
      int queryCount) {
    List<Map<FilterStrategy, Trial>> queries = new ArrayList<>();
    while (queries.size() < queryCount) {
      List<RowByRow.RangeLeaf> leaves =
          forest.leaves(random).stream()
              .map(
                  leaf ->
                      RowByRow.RangeLeaf.of(leaf, costsVary ? random.nextInt(1, MAX_COST + 1) : 1))
              .toList();
      queries.add(engine.run(RandomTrees.shape(random, depth, Forest.MAX_LEAVES), leaves));
    }
    return new Experiment(depth, costsVary, queries);
  }

  private static List<Experiment> throughTheDriver(Bench bench, Forest forest)
      throws IOException, SQLException {
    int rowCount = bench.size(20_000_000, 20_000);
    Path folder = bench.arrow(forest.dataset(rowCount));
    try (Server server = bench.engines().start(Jvm.current())) {
      // Statistics would decide some leaves for every strategy alike, and the paper has none.
      Map<FilterStrategy, JdbcContender> connections =
          bench.engines().strategies(server, folder, "skipping=false");
      for (Query query : forest.queries(bench.random("warm-up"), bench.size(30, 0))) {
        run(query, connections, rowCount);
      }
      List<Experiment> experiments =
          DEPTHS.stream().map(depth -> new Experiment(depth, false, new ArrayList<>())).toList();
      List<Query> queries =
          forest.queries(bench.random("paper"), DEPTHS.size() * bench.size(50, 1));
      for (int q = 0; q < queries.size(); q++) {
        experiments
            .get(q % DEPTHS.size())
            .queries()
            .add(run(queries.get(q), connections, rowCount));
      }
      report(bench, "through the driver", forest, rowCount, experiments);
      return experiments;
    }
  }

  private static Map<FilterStrategy, Trial> run(
      Query query, Map<FilterStrategy, JdbcContender> connections, int rowCount)
      throws SQLException {
    Map<FilterStrategy, Trial> trials = new EnumMap<>(FilterStrategy.class);
    Profiled first = null;
    for (Map.Entry<FilterStrategy, JdbcContender> entry : connections.entrySet()) {
      Profiled result = entry.getValue().profile(query.sql());
      first = first == null ? result : first;
      result.answer().expect(first.answer(), query.sql());
      trials.put(
          entry.getKey(),
          new Trial(
              (double) result.evaluations() / rowCount,
              result.planningMillis(),
              result.runMillis()));
    }
    return trials;
  }

  private static void report(
      Bench bench, String where, Forest forest, int rowCount, List<Experiment> experiments) {
    bench.report().heading("paper: " + where);
    bench
        .report()
        .paragraph(
            "Means over %s queries a setting, on %s rows of %s."
                .formatted(
                    experiments.get(0).queries().size(),
                    Figures.count(rowCount),
                    forest.description()));
    bench
        .report()
        .table(
            List.of("Setting", "Strategy", "Evaluations a row", "Planning", "Run"),
            experiments.stream().flatMap(experiment -> experiment.means().stream()).toList());
  }

  private static String meanAndTop(double[] ascending) {
    int top = ascending.length * 9 / 10;
    return "%s (%s)"
        .formatted(
            Figures.times(Arrays.stream(ascending).average().orElseThrow()),
            Figures.times(Arrays.stream(ascending, top, ascending.length).average().orElseThrow()));
  }

  private static String shareWithinFivePercent(double[] ratios) {
    long within = Arrays.stream(ratios).filter(ratio -> ratio * 1.05 >= 1).count();
    return Figures.number(100.0 * within / ratios.length) + "%";
  }
}
