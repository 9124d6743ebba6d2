package io.winnow.test.postgres;

import io.winnow.test.Connections;
import io.winnow.test.postgres.Sql.Role;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One generated statement, and what both databases said to it.
 *
 * @param difference its kind; null if they agree, or if PostgreSQL refused the statement
 */
record Trial(
    long seed,
    Sql statement,
    boolean isRespelt,
    String text,
    List<Object> values,
    Reply postgres,
    Reply winnow,
    String difference) {
  private static final int MAX_REDUCTION_STEPS = 400;

  /** The seed alone decides the statement and the options. */
  static Trial of(long seed, Databases databases) throws SQLException {
    Dice dice = new Dice(seed);
    Sql statement = new RandomQueries(dice, hasPostgresDialect(seed)).statement();
    return run(seed, statement, dice.percent(50), databases);
  }

  private static boolean hasPostgresDialect(long seed) {
    return seed % 2 == 0;
  }

  private static String zone(long seed) {
    return seed % 3 == 0 ? "America/New_York" : "UTC";
  }

  private static String options(long seed) {
    return Connections.options((int) (seed / 6 % Connections.SETTINGS))
        + ";timeZone="
        + zone(seed)
        + (hasPostgresDialect(seed) ? ";dialect=postgresql" : "");
  }

  /** One statement in ten goes through the server. */
  private static Connection connection(long seed, Databases databases) throws SQLException {
    return seed % 10 == 0
        ? databases.served(zone(seed), seed % 20 == 0)
        : databases.winnow(options(seed));
  }

  private static Trial run(long seed, Sql statement, boolean isRespelt, Databases databases)
      throws SQLException {
    List<Object> values = new ArrayList<>();
    String plain = statement.text(values);
    String text = isRespelt ? Respelling.of(plain, new Dice(seed)) : plain;
    Reply postgres = Reply.of(databases.postgres(zone(seed)), text, values);
    if (postgres.refusal() != null) {
      return new Trial(seed, statement, isRespelt, text, values, postgres, null, null);
    }
    Reply winnow = Reply.of(connection(seed, databases), text, values);
    boolean isOrdered = statement.pieces().anyMatch(piece -> piece.role() == Role.FINAL_ORDER);
    String difference = winnow.differenceFrom(postgres, isOrdered);
    return new Trial(seed, statement, isRespelt, text, values, postgres, winnow, difference);
  }

  /** A shorter statement with the same kind of difference. */
  Trial reduced(Databases databases) throws SQLException {
    Trial plain = run(seed, statement, false, databases);
    Trial best = difference.equals(plain.difference) ? plain : this;
    int steps = 0;
    for (boolean shrank = true; shrank; ) {
      shrank = false;
      for (Sql piece : best.statement.pieces().toList()) {
        for (Sql simpler : simplerThan(piece)) {
          Sql candidate = best.statement.replace(piece, simpler);
          if (length(candidate) < length(best.statement) && steps++ < MAX_REDUCTION_STEPS) {
            Trial trial = run(seed, candidate, best.isRespelt, databases);
            if (difference.equals(trial.difference)) {
              best = trial;
              shrank = true;
            }
          }
        }
      }
    }
    return best;
  }

  private static List<Sql> simplerThan(Sql piece) {
    if (piece.role() == Role.OPTIONAL || piece.role() == Role.FINAL_ORDER) {
      return List.of(Sql.NOTHING);
    }
    List<Sql> simpler = new ArrayList<>();
    if (piece.role() instanceof ValueType type) {
      simpler.add(type.literal(type.constants.get(0)));
    }
    if (piece.role() != Role.FIXED && piece.role() != Role.OPERAND) {
      piece.pieces().skip(1).filter(part -> part.role() == piece.role()).forEach(simpler::add);
    }
    simpler.sort(Comparator.comparing(Trial::length));
    return simpler;
  }

  private static int length(Sql sql) {
    return sql.text(new ArrayList<>()).length();
  }

  @Override
  public String toString() {
    return "seed %d [%s]%n  %s%s%n%s"
        .formatted(
            seed,
            options(seed),
            text,
            values.isEmpty() ? "" : " -- " + values,
            winnow.beside(postgres));
  }
}
