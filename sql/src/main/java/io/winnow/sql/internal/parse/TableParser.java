package io.winnow.sql.internal.parse;

import io.winnow.core.internal.error.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlPivot;
import org.apache.calcite.sql.SqlUnpivot;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Parses the FROM clause. JOIN binds more tightly than a comma, and joins may nest. */
final class TableParser {
  private final TokenCursor in;
  private final QueryParser queries;
  private final ExpressionParser expressions;

  TableParser(TokenCursor in, QueryParser queries, ExpressionParser expressions) {
    this.in = in;
    this.queries = queries;
    this.expressions = expressions;
  }

  SqlNode from() {
    SqlNode from = joined(table());
    while (in.at(",")) {
      SqlParserPos place = in.next().position();
      from =
          join(place, from, JoinType.COMMA, joined(table()), false, JoinConditionType.NONE, null);
    }
    return from;
  }

  SqlIdentifier tableName() {
    if (!in.peek().isName()) {
      throw in.unexpected();
    }
    return in.qualifiedName();
  }

  private SqlNode joined(SqlNode first) {
    SqlNode left = first;
    while (atJoin()) {
      SqlParserPos place = in.position();
      if (in.at("CROSS", "APPLY") || in.at("OUTER", "APPLY")) {
        JoinType type = in.next().is("CROSS") ? JoinType.INNER : JoinType.LEFT;
        in.next();
        SqlNode right = Syntax.call(SqlStdOperatorTable.LATERAL, place, table());
        left =
            join(
                place,
                left,
                type,
                right,
                false,
                JoinConditionType.ON,
                SqlLiteral.createBoolean(true, place));
        continue;
      }
      boolean isNatural = in.accept("NATURAL");
      JoinType type = joinType(isNatural);
      SqlNode right = table();
      if (isNatural || type == JoinType.CROSS) {
        left = join(place, left, type, right, isNatural, JoinConditionType.NONE, null);
        continue;
      }
      // In a JOIN b JOIN c ON x ON y, the first ON is the second join's.
      SqlNode whole = atJoin() ? in.nested(() -> joined(right)) : right;
      if (in.accept("USING")) {
        SqlNode columns = in.parenthesizedList(in::name);
        SqlNode condition =
            in.accept("AS") ? Syntax.call(Syntax.USING_AS, place, columns, in.name()) : columns;
        left = join(place, left, type, whole, false, JoinConditionType.USING, condition);
      } else if (in.accept("ON")) {
        left =
            join(place, left, type, whole, false, JoinConditionType.ON, expressions.expression());
      } else {
        throw in.peek().isName()
            ? in.unexpected()
            : new StatementException(
                SqlState.SYNTAX_ERROR,
                place,
                "This join needs ON or USING. For every pair of rows, write CROSS JOIN.");
      }
    }
    return left;
  }

  private boolean atJoin() {
    return switch (in.peek().key()) {
      case "JOIN", "INNER", "LEFT", "RIGHT", "FULL", "CROSS", "NATURAL" -> true;
      case "SEMI", "ANTI", "ASOF" -> in.peek(1).is("JOIN");
      default -> in.at("OUTER", "APPLY");
    };
  }

  private JoinType joinType(boolean isNatural) {
    JoinType type = in.acceptOneOf(JoinType.LEFT, JoinType.RIGHT, JoinType.FULL);
    if (type != null) {
      in.accept("OUTER");
    } else if (!isNatural && in.accept("CROSS")) {
      type = JoinType.CROSS;
    } else {
      in.accept("INNER");
      type = JoinType.INNER;
    }
    if (in.at("ASOF")) {
      throw in.unsupported(
          "ASOF JOIN is not supported. Use a LATERAL sub-query with ORDER BY and LIMIT 1.");
    }
    in.expect("JOIN");
    return type;
  }

  private static SqlNode join(
      SqlParserPos place,
      SqlNode left,
      JoinType type,
      SqlNode right,
      boolean isNatural,
      JoinConditionType how,
      @Nullable SqlNode condition) {
    return new SqlJoin(
        place,
        left,
        SqlLiteral.createBoolean(isNatural, place),
        type.symbol(place),
        right,
        how.symbol(place),
        condition);
  }

  private SqlNode table() {
    SqlParserPos place = in.position();
    if (in.accept("{", "OJ")) {
      SqlNode join = in.nested(() -> joined(table()));
      in.expect("}");
      return join;
    }
    boolean isLateral = in.accept("LATERAL");
    SqlNode table = primary();
    if (atPivot()) {
      table = pivot(table);
    }
    table = withAlias(table);
    if (atPivot()) {
      table = withAlias(pivot(table));
    }
    if (in.at("MATCH_RECOGNIZE", "(")) {
      throw in.unsupported("MATCH_RECOGNIZE is not supported.");
    }
    if (in.accept("TABLESAMPLE")) {
      table = sample(table);
    }
    return isLateral ? Syntax.call(SqlStdOperatorTable.LATERAL, place, table) : table;
  }

  private SqlNode primary() {
    SqlParserPos place = in.position();
    if (queries.atSubQuery()) {
      return queries.subQuery();
    } else if (in.at("(")) {
      return in.nested(() -> in.parenthesized(this::joinOrQuery));
    } else if (in.accept("TABLE")) {
      return in.parenthesized(() -> function(tableName(), place));
    }
    SqlIdentifier name = tableName();
    return in.at("(") ? function(name, place) : name;
  }

  private SqlNode joinOrQuery() {
    SqlNode first = table();
    return first.isA(SqlKind.QUERY) && queries.atContinuation()
        ? queries.continuing(first)
        : joined(first);
  }

  /** The operands are the call, and whether WITH ORDINALITY follows. */
  private SqlNode function(SqlIdentifier name, SqlParserPos place) {
    SqlNode call = expressions.operands().calls().call(name);
    return Syntax.call(
        SqlStdOperatorTable.COLLECTION_TABLE,
        place,
        call,
        SqlLiteral.createBoolean(in.accept("WITH", "ORDINALITY"), place));
  }

  private SqlNode withAlias(SqlNode table) {
    boolean isSyntax =
        atJoin()
            || atPivot()
            || queries.atMinus()
            || in.at("TABLESAMPLE")
            || in.at("MATCH_RECOGNIZE", "(");
    if (!in.accept("AS") && (isSyntax || !in.peek().isName())) {
      return table;
    }
    List<SqlNode> operands = new ArrayList<>(List.of(table, in.label()));
    if (in.at("(")) {
      operands.addAll(in.parenthesizedList(in::name));
    }
    return Syntax.call(SqlStdOperatorTable.AS, table.getParserPosition(), operands);
  }

  /** The operands are the table, the percentage, and the seed or NULL. */
  private SqlNode sample(SqlNode table) {
    SqlParserPos place = in.position();
    if (!in.accept("SYSTEM")) {
      in.expect("BERNOULLI");
    }
    SqlNode percentage = in.parenthesized(expressions::expression);
    SqlNode seed =
        in.accept("REPEATABLE")
            ? in.parenthesized(expressions::expression)
            : SqlLiteral.createNull(place);
    return Syntax.call(SqlStdOperatorTable.TABLESAMPLE, place, table, percentage, seed);
  }

  /** A table's alias with a list of columns would have a comma or its end after the first name. */
  private boolean atPivot() {
    return (in.at("PIVOT", "(") || in.at("UNPIVOT", "("))
        ? !in.peek(2).isName() || (!in.peek(3).is(",") && !in.peek(3).is(")"))
        : in.at("UNPIVOT", "INCLUDE") || in.at("UNPIVOT", "EXCLUDE");
  }

  private SqlNode pivot(SqlNode table) {
    SqlParserPos place = in.position();
    boolean isPivot = in.next().is("PIVOT");
    boolean includesNulls = !in.accept("EXCLUDE", "NULLS") && in.accept("INCLUDE", "NULLS");
    in.expect("(");
    SqlNodeList measures =
        isPivot ? in.list(() -> queries.withAlias(expressions.expression())) : oneOrMore(in::name);
    in.expect("FOR");
    SqlNodeList axes = oneOrMore(this::tableName);
    in.expect("IN");
    SqlNodeList choices = in.parenthesizedList(isPivot ? this::pivotValues : this::unpivotColumns);
    in.expect(")");
    return isPivot
        ? new SqlPivot(place, table, measures, axes, choices)
        : new SqlUnpivot(place, table, includesNulls, measures, axes, choices);
  }

  private SqlNode pivotValues() {
    return queries.withAlias(values());
  }

  private SqlNode unpivotColumns() {
    SqlNodeList columns = oneOrMore(this::tableName);
    return in.accept("AS")
        ? Syntax.call(SqlStdOperatorTable.AS, columns.getParserPosition(), columns, values())
        : columns;
  }

  private SqlNodeList values() {
    SqlNode value = expressions.expression();
    return new SqlNodeList(
        value.getKind() == SqlKind.ROW ? ((SqlCall) value).getOperandList() : List.of(value),
        value.getParserPosition());
  }

  private SqlNodeList oneOrMore(Supplier<SqlNode> element) {
    return in.at("(")
        ? in.parenthesizedList(element)
        : new SqlNodeList(List.of(element.get()), in.position());
  }
}
