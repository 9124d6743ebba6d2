package io.winnow.sql.internal.parse;

import io.winnow.core.internal.error.SqlState;
import java.util.Locale;
import org.apache.calcite.sql.parser.SqlParserPos;

/** The bounds on a statement's shape. They keep the stack and the work of each later step small. */
public final class Limits {
  /** Of calls, sub-queries and the like in each other, and of AND, OR and NOT in each other. */
  public static final int NESTING = 200;

  /** Of operators that each take the result of the one before. */
  public static final int CHAIN = 1_000;

  private Limits() {}

  static StatementException nestedTooDeeply(SqlParserPos place) {
    return new StatementException(
        SqlState.LIMIT_EXCEEDED,
        place,
        "The statement nests deeper than the limit of " + NESTING + " levels.");
  }

  /**
   * @param things what there are too many of, in the plural
   */
  public static StatementException exceeded(SqlParserPos place, long limit, String things) {
    return new StatementException(
        SqlState.LIMIT_EXCEEDED,
        place,
        String.format(Locale.ROOT, "The statement is past the limit of %,d %s.", limit, things));
  }
}
