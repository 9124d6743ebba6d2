package io.winnow.benchmarks.copies;

import io.winnow.benchmarks.data.Copy;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The times of a new JVM's first queries, which are all different.
 *
 * @param uncachedMillis the same in another new JVM with the cache off; it stops early when slow
 * @param hotMillis the same queries again in the first JVM, afterwards
 */
record Warming(double[] millis, double[] uncachedMillis, double[] hotMillis) {
  static final List<String> HEADER =
      List.of(
          "",
          "First query",
          "The same, cache off",
          "Queries until hot",
          "Worst later query against cache off",
          "Later queries over 1.5×");

  private static final double MAX_UNCACHED_MILLIS = 8000;
  private static final double ALLOWED_SLOWDOWN = 1.5;

  /** It is hot once this many queries in a row take, on average, at most {@link #NEARLY_HOT}. */
  private static final int WINDOW = 10;

  /** As a multiple of their time when they are run again. */
  private static final double NEARLY_HOT = 1.5;

  /** Leaves both contenders, which must have run nothing yet, warm. */
  static Warming measure(Bench bench, Contender winnow, Contender uncached, List<Query> queries)
      throws SQLException {
    List<Race> turns = inTurns(List.of(uncached, winnow), queries);
    int compared = turns.size();
    double[] uncachedMillis = turns.stream().mapToDouble(t -> t.meanMillis(uncached)).toArray();
    double[] millis =
        Arrays.copyOf(
            turns.stream().mapToDouble(t -> t.meanMillis(winnow)).toArray(), queries.size());
    double[] rest = alone(winnow, queries.subList(compared, queries.size()));
    System.arraycopy(rest, 0, millis, compared, rest.length);
    alone(winnow, queries);
    bench.warmPlanner(winnow, queries);
    Warming warming = new Warming(millis, uncachedMillis, alone(winnow, queries));
    bench.report().series(winnow.name() + ", warming", millis);
    bench.report().series("Cache off", warming.uncachedMillis);
    bench.report().series("Hot", warming.hotMillis);
    return warming;
  }

  /** A race for each query, until the first contender has spent some seconds. */
  static List<Race> inTurns(List<Contender> contenders, List<Query> queries) throws SQLException {
    List<Race> races = new ArrayList<>();
    List<Contender> order = new ArrayList<>(contenders);
    for (double spent = 0; races.size() < queries.size() && spent < MAX_UNCACHED_MILLIS; ) {
      Race race = Race.run(List.of(queries.get(races.size())), 1, List.copyOf(order));
      races.add(race);
      spent += race.meanMillis(contenders.get(0));
      Collections.reverse(order);
    }
    return races;
  }

  private static double[] alone(Contender winnow, List<Query> queries) throws SQLException {
    return Race.run(queries, 1, List.of(winnow)).millis(winnow);
  }

  /** How many queries came before the first window that was hot; -1 if none was. */
  int queriesUntilHot() {
    double[] slowdowns = slowdowns(hotMillis);
    return IntStream.rangeClosed(0, millis.length - WINDOW)
        .filter(
            q -> Figures.geometricMean(Arrays.copyOfRange(slowdowns, q, q + WINDOW)) <= NEARLY_HOT)
        .findFirst()
        .orElse(-1);
  }

  List<String> row(Copy copy) {
    double[] later = Arrays.stream(slowdowns(uncachedMillis)).skip(1).toArray();
    int untilHot = queriesUntilHot();
    return List.of(
        copy.title(),
        Figures.millis(millis[0]),
        Figures.millis(uncachedMillis[0]),
        untilHot < 0 ? "over " + Math.max(0, millis.length - WINDOW) : String.valueOf(untilHot),
        Figures.times(Arrays.stream(later).max().orElse(Double.NaN)),
        Arrays.stream(later).filter(ratio -> ratio > ALLOWED_SLOWDOWN).count()
            + " of "
            + later.length);
  }

  private double[] slowdowns(double[] against) {
    return IntStream.range(0, against.length).mapToDouble(q -> millis[q] / against[q]).toArray();
  }
}
