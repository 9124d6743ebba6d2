package io.winnow.benchmarks.harness;

import io.winnow.benchmarks.data.Copy;
import io.winnow.benchmarks.data.DataFolder;
import io.winnow.benchmarks.data.Dataset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * What a suite runs with.
 *
 * @param quick whether to use small data and only check answers
 * @param threads how many every engine gets
 */
public record Bench(
    boolean quick, int threads, DataFolder data, SuiteOptions options, Report report) {
  private static final int WARM_UP_PLANS_PER_QUERY = 10;

  public long seed() {
    return data.seed();
  }

  public int size(int full, int whenQuick) {
    return quick ? whenQuick : full;
  }

  /** The same numbers for the same seed and purpose. */
  public SplittableRandom random(String purpose) {
    return new SplittableRandom(seed() * 1_000_003 + purpose.hashCode());
  }

  public Engines engines() {
    return new Engines(this);
  }

  /** The folder that has each table as an uncompressed file from Arrow Java. */
  public Path arrow(Dataset tables) throws IOException, SQLException {
    return arrow(tables, Copy.ARROW_JAVA);
  }

  /** The folder of that copy. Its files have just been read, so they are in the page cache. */
  public Path arrow(Dataset tables, Copy copy) throws IOException, SQLException {
    return inPageCache(data.copy(tables, copy));
  }

  /** One folder with the uncompressed files of both. */
  public Path arrow(Dataset first, Dataset second) throws IOException, SQLException {
    return inPageCache(data.together(first, second));
  }

  private static Path inPageCache(Path folder) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        try (FileChannel channel = FileChannel.open(file)) {
          while (channel.read(buffer) >= 0) {
            buffer.clear();
          }
        }
      }
    }
    return folder;
  }

  /**
   * Has Winnow plan the queries, and then run them, so that the JIT has less left to compile. On
   * few cores the compiler would otherwise compete with the timed queries of both engines.
   */
  public void warm(Contender winnow, List<Query> queries) throws SQLException {
    warmPlanner(winnow, queries);
    Race.run(quick ? List.of() : queries, 2, List.of(winnow));
  }

  public void warmPlanner(Contender winnow, List<Query> queries) throws SQLException {
    if (!quick) {
      List<Query> plans =
          queries.stream().map(q -> Query.of(q.label(), "EXPLAIN " + q.sql())).toList();
      Race.run(plans, WARM_UP_PLANS_PER_QUERY, List.of(winnow));
    }
  }

  /**
   * Races a warm Winnow with default options, and any baseline, against DuckDB.
   *
   * @return Winnow's speed-up
   */
  public double compare(Contender duckDb, Path folder, List<Query> warmUp, List<Query> queries)
      throws IOException, SQLException {
    try (Lineup<JdbcContender> lineup = engines().winnowAndBaseline(folder)) {
      for (Contender contender : lineup.all()) {
        warm(contender, warmUp);
      }
      Race race = race(warmUp, queries, lineup.after(duckDb));
      report.summary(race, duckDb);
      return race.speedUp(lineup.all().get(0), duckDb);
    }
  }

  /**
   * The same for a fixed list of queries, which are their own warm-up. Prints each one's times, and
   * charts the speed-up under the label if all of them ran.
   */
  public void compareFixed(String label, Contender duckDb, Path folder, List<Query> all)
      throws IOException, SQLException {
    List<Query> queries = options.chosen(all);
    if (queries.isEmpty()) {
      return;
    }
    try (Lineup<JdbcContender> lineup = engines().winnowAndBaseline(folder)) {
      JdbcContender winnow = lineup.all().get(0);
      for (Contender contender : lineup.all()) {
        warmByRepeating(contender, queries);
      }
      String strategy = options.strategy();
      if (strategy != null) {
        String url = engines().url(folder, "strategy=" + strategy);
        lineup.add(winnow.server().contender("`" + strategy + "`", url));
      }
      Race race = race(List.of(), queries, lineup.after(duckDb));
      report.summary(race, duckDb);
      report.speedUps(race, winnow, duckDb);
      if (queries.size() == all.size()) {
        report.headline(label, race.speedUp(winnow, duckDb));
      }
    }
  }

  /**
   * The cache takes a share of each query's time, so short queries need several rounds to fill it.
   */
  private void warmByRepeating(Contender winnow, List<Query> queries) throws SQLException {
    if (!quick && options.warmRounds() > 0) {
      warmPlanner(winnow, queries);
      long endNanos = System.nanoTime() + options.warmTime().toNanos();
      for (int round = 0;
          round < options.warmRounds() && System.nanoTime() - endNanos < 0;
          round++) {
        Race.run(queries, 1, List.of(winnow));
      }
    }
  }

  /** Runs the warm-up queries, then times the others; a quick run only checks those others. */
  public Race race(List<Query> warmUp, List<Query> queries, List<? extends Contender> contenders)
      throws SQLException {
    return race(warmUp, queries, options.rounds(), contenders);
  }

  public Race race(
      List<Query> warmUp, List<Query> queries, int rounds, List<? extends Contender> contenders)
      throws SQLException {
    Race.run(quick ? List.of() : warmUp, 1, contenders);
    return Race.run(queries, size(rounds, 1), contenders);
  }
}
