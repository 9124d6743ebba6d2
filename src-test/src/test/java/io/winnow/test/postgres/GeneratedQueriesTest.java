package io.winnow.test.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever PostgreSQL answers, Winnow must answer with the same rows. The generator writes nothing
 * that the manual lists as unsupported, so every refusal is a difference.
 */
class GeneratedQueriesTest {
  private static final int QUERIES = Integer.getInteger("postgres.queries", 1500);
  private static final long FIRST_SEED = Long.getLong("postgres.seed", 0);

  private static final int THREADS = Integer.getInteger("postgres.threads", 1);

  /** Of each kind of difference, so many are cut down and printed. */
  private static final int SHOWN = Integer.getInteger("postgres.shown", 5);

  private static final int PROGRESS_QUERIES = 10_000;

  /** Each must be common among the statements that were compared. */
  private static final List<Pattern> FEATURES =
      List.of(
              "\\?",
              "LEFT (OUTER )?JOIN",
              "RIGHT JOIN",
              "FULL (OUTER )?JOIN",
              "USING|NATURAL",
              "LATERAL",
              "EXISTS|IN \\(SELECT",
              " OVER ",
              "ROLLUP|CUBE|GROUPING SETS",
              "WITH (RECURSIVE )?[qt]\\d",
              "UNION|INTERSECT|EXCEPT")
          .stream()
          .map(Pattern::compile)
          .toList();

  private final AtomicLong nextSeed = new AtomicLong(FIRST_SEED);
  private final Map<String, Integer> differences = new ConcurrentSkipListMap<>();
  private final Map<String, Integer> features = new TreeMap<>();
  private int compared;
  private int refused;
  private int withRows;

  @Test
  void winnowGivesPostgresRows(@TempDir Path folder) throws Exception {
    List<Callable<Void>> workers = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      Path own = Files.createDirectory(folder.resolve("tables" + i));
      workers.add(() -> compareIn(own));
    }
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<Void> worker : threads.invokeAll(workers)) {
        worker.get();
      }
    } finally {
      threads.shutdown();
    }
    report();
    assertThat(differences).as("kinds of difference; the output has examples").isEmpty();
    // A handful of statements, as when one seed is rerun, says nothing about the generator.
    if (QUERIES >= 1000) {
      assertThat(refused).as("statements that PostgreSQL refused").isLessThan(compared / 5);
      assertThat(withRows).as("answers with rows").isGreaterThan(compared / 2);
      assertThat(features)
          .hasSize(FEATURES.size())
          .allSatisfy(
              (feature, count) -> assertThat(count).as(feature).isGreaterThan(compared / 100));
    }
  }

  private Void compareIn(Path folder) throws Exception {
    try (Databases databases = new Databases(folder)) {
      while (needsMore()) {
        Trial trial = Trial.of(nextSeed.getAndIncrement(), databases);
        count(trial);
        if (trial.difference() != null
            && differences.merge(trial.difference(), 1, Integer::sum) <= SHOWN) {
          System.out.println(trial.reduced(databases));
        }
      }
    }
    return null;
  }

  private synchronized boolean needsMore() {
    return compared < QUERIES && refused <= QUERIES;
  }

  private synchronized void count(Trial trial) {
    if (trial.postgres().refusal() != null) {
      refused++;
      return;
    }
    compared++;
    withRows += trial.postgres().rows().isEmpty() ? 0 : 1;
    FEATURES.stream()
        .filter(feature -> feature.matcher(trial.text()).find())
        .forEach(feature -> features.merge(feature.pattern(), 1, Integer::sum));
    if (compared % PROGRESS_QUERIES == 0) {
      report();
    }
  }

  private void report() {
    System.out.printf(
        "Compared %,d queries, %,d with rows; PostgreSQL refused %,d more. Differences: %s%n",
        compared, withRows, refused, differences);
  }
}
