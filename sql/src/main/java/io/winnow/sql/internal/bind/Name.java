package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.text.Accents;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlIdentifier;

/**
 * One part of a name as a query writes it, and how strictly to match it. A name matches in any
 * letter case, and its own spelling wins. PostgreSQL's dialect tries the exact spelling in every
 * scope first, and for a quoted name nothing else.
 */
record Name(String text, boolean isExact) {
  private static final List<Boolean> LOOSE = List.of(false);
  private static final List<Boolean> BOTH = List.of(true, false);

  /** For each search to make in turn, whether it is exact. */
  static List<Boolean> passes(Dialect dialect) {
    return dialect == Dialect.POSTGRESQL ? BOTH : LOOSE;
  }

  static Name of(SqlIdentifier name, int part, boolean isExactPass, Dialect dialect) {
    boolean isQuoted =
        name.isSimple() ? name.getParserPosition().isQuoted() : name.isComponentQuoted(part);
    return new Name(
        name.names.get(part), isExactPass || (dialect == Dialect.POSTGRESQL && isQuoted));
  }

  /** For a name that is sought in one place only. */
  static Name of(SqlIdentifier name, int part, Dialect dialect) {
    return of(name, part, false, dialect);
  }

  boolean matches(String candidate) {
    return isExact
        ? text.equals(candidate)
        : text.equals(candidate) || Accents.fold(text).equals(Accents.fold(candidate));
  }

  /** Those that are spelt the same if there are any, and otherwise all that match. */
  <T> List<T> among(List<T> candidates, Function<T, String> nameOf) {
    List<T> found = new ArrayList<>(1);
    for (T candidate : candidates) {
      if (text.equals(nameOf.apply(candidate))) {
        found.add(candidate);
      }
    }
    return found.isEmpty() && !isExact
        ? candidates.stream().filter(candidate -> matches(nameOf.apply(candidate))).toList()
        : found;
  }
}
