package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.SqlState;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * What an expression can see from where it stands.
 *
 * @param parent the scope in which this one's query stands
 * @param rows null where there are none, as in LIMIT
 * @param grouping where its aggregates go; null where there can be none
 * @param outputs the select list of its query, once that is known
 * @param path the schema in which tables and functions are looked up first
 */
record Scope(
    Compilation compilation,
    @Nullable Scope parent,
    @Nullable ScopeRows rows,
    Clause clause,
    @Nullable Grouping grouping,
    @Nullable SelectList outputs,
    boolean seesAliases,
    @Nullable WithQueries withQueries,
    List<String> path) {

  /** Where an expression stands, as an error says it. */
  enum Clause {
    RESULT("the select list"),
    FROM("FROM"),
    ON("a join's condition"),
    /** Its scope has the right side's rows, and its parent the left side's. */
    LATERAL_ON("a join's condition"),
    WHERE("WHERE"),
    GROUP_BY("GROUP BY"),
    HAVING("HAVING"),
    AGGREGATE("another aggregate"),
    WINDOW("a window function"),
    VALUES("VALUES"),
    CONSTANT("a constant");

    private final String described;

    Clause(String described) {
      this.described = described;
    }

    StatementException refuses(String what, SqlNode node) {
      return new StatementException(
          SqlState.INVALID_QUERY, node, what + " cannot be used in " + described + ".");
    }
  }

  static Scope root(Compilation compilation, List<String> path) {
    return new Scope(compilation, null, null, Clause.CONSTANT, null, null, false, null, path);
  }

  /** The scope of a query that stands in this one. */
  Scope inner(@Nullable ScopeRows innerRows, Clause innerClause) {
    return new Scope(
        compilation, this, innerRows, innerClause, null, null, false, withQueries, path);
  }

  /** One that sees no row at all. */
  Scope constant() {
    return new Scope(
        compilation, null, null, Clause.CONSTANT, null, null, false, withQueries, path);
  }

  Scope in(Clause other, @Nullable Grouping otherGrouping) {
    return new Scope(
        compilation, parent, rows, other, otherGrouping, outputs, seesAliases, withQueries, path);
  }

  Scope with(@Nullable SelectList list, boolean aliases) {
    return new Scope(compilation, parent, rows, clause, grouping, list, aliases, withQueries, path);
  }

  Scope with(WithQueries queries) {
    return new Scope(
        compilation, parent, rows, clause, grouping, outputs, seesAliases, queries, path);
  }

  TermFactory terms() {
    return compilation.terms();
  }

  AlgebraFactory algebra() {
    return compilation.algebra();
  }

  Coercions coercions() {
    return compilation.coercions();
  }

  Dialect dialect() {
    return compilation.dialect();
  }

  RexNode bind(SqlNode expression) {
    return ExpressionBinder.bind(expression, this);
  }

  List<RexNode> bindAll(List<SqlNode> expressions) {
    List<RexNode> values = new ArrayList<>(expressions.size());
    for (SqlNode expression : expressions) {
      values.add(ExpressionBinder.bind(expression, this));
    }
    return values;
  }

  RexNode condition(SqlNode expression) {
    return coercions().condition(bind(expression), expression);
  }
}
