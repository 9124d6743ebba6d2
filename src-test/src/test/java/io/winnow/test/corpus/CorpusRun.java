package io.winnow.test.corpus;

import io.winnow.test.PostgresServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Runs sqllogictest files, and counts what became of their queries. */
final class CorpusRun {
  private static final int SHOWN = 50;

  enum Outcome {
    RIGHT,
    /** The file has SQLite's answer, and PostgreSQL gives the same other one as Winnow. */
    SAME_AS_POSTGRES,
    /** PostgreSQL refuses it too, as it does a division by zero. */
    REFUSED_BY_BOTH,
    /** An earlier statement of its file is in SQLite's own dialect. */
    NOT_RUN,
    REFUSED,
    WRONG,
    INTERNAL_ERROR
  }

  private final PostgresServer postgres;
  private final Path folder;
  private final double share;
  private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
  private long queries;

  /**
   * @param share of the queries, taken at even steps
   */
  CorpusRun(PostgresServer postgres, Path folder, double share) {
    this.postgres = postgres;
    this.folder = folder;
    this.share = share;
  }

  Map<Outcome, Integer> counts() {
    return counts;
  }

  void run(String name, BufferedReader file) throws IOException, SQLException {
    try (CorpusDatabase database = new CorpusDatabase(postgres, folder)) {

      for (CorpusEntry entry = CorpusEntry.next(file);
          entry != null;
          entry = CorpusEntry.next(file)) {
        if (entry.header().equals(List.of("statement", "ok"))) {
          database.add(entry.sql());
        } else if (entry.isQuery() && (long) (queries * share) != (long) (++queries * share)) {
          counts.merge(
              database.update() ? check(name, entry, database) : Outcome.NOT_RUN, 1, Integer::sum);
        }
      }
    }
  }

  private Outcome check(String file, CorpusEntry query, CorpusDatabase database)
      throws IOException {
    Object answer;
    Outcome outcome;
    try {
      answer = query.answer(database.winnow());
      if (answer.equals(query.expected())) {
        return Outcome.RIGHT;
      }
      outcome =
          answer.equals(ofPostgres(query, database)) ? Outcome.SAME_AS_POSTGRES : Outcome.WRONG;
    } catch (SQLException e) {
      answer = e.getSQLState() + " " + e.getMessage();
      outcome =
          e.getSQLState() == null || e.getSQLState().startsWith("XX")
              ? Outcome.INTERNAL_ERROR
              : ofPostgres(query, database) == null ? Outcome.REFUSED_BY_BOTH : Outcome.REFUSED;
    }
    if (outcome.compareTo(Outcome.REFUSED) >= 0 && counts.getOrDefault(outcome, 0) < SHOWN) {
      System.out.printf(
          "%s in %s%n  %s%n  expected %s%n  but got  %s%n",
          outcome, file, query.sql(), query.expected(), answer);
    }
    return outcome;
  }

  /** Null if it refuses. */
  private static List<String> ofPostgres(CorpusEntry query, CorpusDatabase database) {
    try {
      return query.answer(database.postgres());
    } catch (SQLException e) {
      return null;
    }
  }

  @Override
  public String toString() {
    return "Took %,d of %,d queries: %s"
        .formatted(counts.values().stream().mapToInt(count -> count).sum(), queries, counts);
  }
}
