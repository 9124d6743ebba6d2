package io.winnow.sql.internal.parse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** An operator that is written as one token between two operands. */
record InfixOperator(SqlOperator operator, Precedence precedence) {
  private static final Map<String, InfixOperator> BY_KEY = new HashMap<>();

  static {
    add(Precedence.OR, "OR", SqlStdOperatorTable.OR);
    add(Precedence.AND, "AND", SqlStdOperatorTable.AND);
    add(Precedence.COMPARISON, "=", SqlStdOperatorTable.EQUALS);
    add(Precedence.COMPARISON, "<>", SqlStdOperatorTable.NOT_EQUALS);
    add(Precedence.COMPARISON, "!=", SqlStdOperatorTable.NOT_EQUALS);
    add(Precedence.COMPARISON, "<", SqlStdOperatorTable.LESS_THAN);
    add(Precedence.COMPARISON, "<=", SqlStdOperatorTable.LESS_THAN_OR_EQUAL);
    add(Precedence.COMPARISON, ">", SqlStdOperatorTable.GREATER_THAN);
    add(Precedence.COMPARISON, ">=", SqlStdOperatorTable.GREATER_THAN_OR_EQUAL);
    add(Precedence.LIKE, "LIKE", SqlStdOperatorTable.LIKE);
    add(Precedence.LIKE, "ILIKE", SqlLibraryOperators.ILIKE);
    add(Precedence.LIKE, "RLIKE", SqlLibraryOperators.RLIKE);
    add(Precedence.OTHER, "~~", SqlStdOperatorTable.LIKE);
    add(Precedence.OTHER, "!~~", SqlStdOperatorTable.NOT_LIKE);
    add(Precedence.OTHER, "~~*", SqlLibraryOperators.ILIKE);
    add(Precedence.OTHER, "!~~*", SqlLibraryOperators.NOT_ILIKE);
    add(Precedence.OTHER, "~", SqlLibraryOperators.RLIKE);
    add(Precedence.OTHER, "!~", SqlLibraryOperators.NOT_RLIKE);
    add(Precedence.OTHER, "||", SqlStdOperatorTable.CONCAT);
    add(Precedence.SUM, "+", SqlStdOperatorTable.PLUS);
    add(Precedence.SUM, "-", SqlStdOperatorTable.MINUS);
    add(Precedence.PRODUCT, "*", SqlStdOperatorTable.MULTIPLY);
    add(Precedence.PRODUCT, "/", SqlStdOperatorTable.DIVIDE);
    add(Precedence.PRODUCT, "%", SqlStdOperatorTable.PERCENT_REMAINDER);
    add(Precedence.POWER, "^", Syntax.standingFor("POWER"));
    Map.of(
            "->", "JSON_EXTRACT",
            "->>", "JSON_EXTRACT_STRING",
            "#>", "JSON_EXTRACT_PATH",
            "#>>", "JSON_EXTRACT_PATH_TEXT",
            "&", "BITAND",
            "|", "BITOR",
            "#", "BITXOR",
            "<<", "SHIFTLEFT",
            ">>", "SHIFTRIGHT",
            "^@", "STARTS_WITH")
        .forEach((symbol, function) -> add(Precedence.OTHER, symbol, Syntax.standingFor(function)));
    for (String symbol : List.of("~*", "!~*", "@>", "<@", "&&")) {
      add(Precedence.OTHER, symbol, Syntax.standingFor(symbol));
    }
  }

  private static void add(Precedence precedence, String key, SqlOperator operator) {
    BY_KEY.put(key, new InfixOperator(operator, precedence));
  }

  static @Nullable InfixOperator of(Token token) {
    return BY_KEY.get(token.key());
  }
}
