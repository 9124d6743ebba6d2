package io.winnow.benchmarks.harness;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The times of several contenders on the same queries, all of whose answers agreed. */
public final class Race {
  private static final AtomicLong TEXTS = new AtomicLong();

  private final List<Query> queries;
  private final List<? extends Contender> contenders;
  private final double[][] millis;

  private Race(List<Query> queries, List<? extends Contender> contenders, double[][] millis) {
    this.queries = queries;
    this.contenders = contenders;
    this.millis = millis;
  }

  /**
   * Runs each query on the contenders in turn, and the whole list once for each round. A query's
   * time is its median. A comment makes each text one that no contender has seen.
   *
   * @throws IllegalStateException if two answers differ
   */
  public static Race run(List<Query> queries, int rounds, List<? extends Contender> contenders)
      throws SQLException {
    if (rounds == 0) {
      return new Race(List.of(), contenders, new double[contenders.size()][0]);
    }
    double[][][] samples = new double[contenders.size()][queries.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int q = 0; q < queries.size(); q++) {
        Query query = withNewText(queries.get(q));
        Answer[] answers = new Answer[contenders.size()];
        for (int turn = 0; turn < answers.length; turn++) {
          // Nobody always goes first, or always finds the caches as another left them.
          int c = (turn + round + q) % answers.length;
          answers[c] = ask(contenders.get(c), query);
          samples[c][q][round] = answers[c].nanos() / 1e6;
        }
        checkAgreement(query, contenders, answers);
      }
    }
    double[][] millis = new double[contenders.size()][];
    Arrays.setAll(millis, c -> Arrays.stream(samples[c]).mapToDouble(Figures::median).toArray());
    return new Race(queries, contenders, millis);
  }

  private static Answer ask(Contender contender, Query query) throws SQLException {
    try {
      return contender.run(query);
    } catch (SQLException e) {
      throw new SQLException(
          contender.name() + " fails on " + query.label() + ": " + e.getMessage(), e);
    }
  }

  private static Query withNewText(Query query) {
    String comment = "/* " + TEXTS.incrementAndGet() + " */ ";
    return new Query(
        query.label(), comment + query.sql(), comment + query.duckDbSql(), query.ordered());
  }

  private static void checkAgreement(
      Query query, List<? extends Contender> contenders, Answer[] answers) {
    for (int c = 1; c < answers.length; c++) {
      String difference = answers[c].differenceFrom(answers[0], query.ordered());
      if (difference != null) {
        throw new IllegalStateException(
            "%s and %s disagree on %s: %s%n%s"
                .formatted(
                    contenders.get(c).name(),
                    contenders.get(0).name(),
                    query.label(),
                    difference,
                    query.sql()));
      }
    }
  }

  public List<Query> queries() {
    return queries;
  }

  public List<? extends Contender> contenders() {
    return contenders;
  }

  /** Each query's time. */
  public double[] millis(Contender contender) {
    return millis[contenders.indexOf(contender)].clone();
  }

  /** The geometric mean of the queries' times. */
  public double meanMillis(Contender contender) {
    return Figures.geometricMean(millis(contender));
  }

  /** How many times as fast as the baseline the contender is, as a geometric mean. */
  public double speedUp(Contender contender, Contender baseline) {
    return meanMillis(baseline) / meanMillis(contender);
  }

  /** The same for each query. */
  public double[] speedUps(Contender contender, Contender baseline) {
    double[] ratios = millis(baseline);
    double[] own = millis(contender);
    Arrays.setAll(ratios, q -> ratios[q] / own[q]);
    return ratios;
  }
}
