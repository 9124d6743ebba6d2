package io.winnow.sql.internal.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlStarExclude;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlInternalOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Parses queries: WITH, set operations, SELECT, VALUES, and the order and limit after them. */
final class QueryParser {
  static final List<String> VERBS = List.of("SELECT", "WITH", "VALUES", "TABLE");

  private final TokenCursor in;
  private final ExpressionParser expressions;
  private final TableParser tables;

  QueryParser(TokenCursor in) {
    this.in = in;
    this.expressions = new ExpressionParser(in, this);
    this.tables = new TableParser(in, this, expressions);
  }

  boolean atSubQuery() {
    return in.at("(") && in.peek(1).type() == Token.Type.WORD && VERBS.contains(in.peek(1).key());
  }

  SqlNode subQuery() {
    return in.nested(() -> in.parenthesized(this::query));
  }

  SqlNode query() {
    SqlParserPos place = in.position();
    if (!in.accept("WITH")) {
      return continuing(term());
    }
    boolean isRecursive =
        !in.at("RECURSIVE", "AS") && !in.at("RECURSIVE", "(") && in.accept("RECURSIVE");
    SqlNodeList items = in.list(() -> withItem(isRecursive));
    return new SqlWith(place, items, continuing(term()));
  }

  private SqlNode withItem(boolean isRecursive) {
    SqlIdentifier name = in.name();
    SqlParserPos place = name.getParserPosition();
    SqlNodeList columns = in.at("(") ? in.parenthesizedList(in::name) : null;
    in.expect("AS");
    if (!in.accept("MATERIALIZED")) {
      in.accept("NOT", "MATERIALIZED");
    }
    return new SqlWithItem(
        place, name, columns, subQuery(), SqlLiteral.createBoolean(isRecursive, place));
  }

  /** Whether what comes next can follow only a query. */
  boolean atContinuation() {
    return switch (in.peek().key()) {
      case "UNION", "INTERSECT", "EXCEPT", "ORDER", "LIMIT", "OFFSET", "FETCH" -> true;
      default -> atMinus();
    };
  }

  /** MINUS means EXCEPT before a query, and is a name anywhere else. */
  boolean atMinus() {
    Token next = in.peek(1);
    return in.at("MINUS")
        && (VERBS.contains(next.key())
            || next.is("ALL")
            || next.is("DISTINCT")
            || (next.is("(") && !in.peek(2).isName()));
  }

  /** The query of which the given one is the first term. */
  SqlNode continuing(SqlNode first) {
    return ordered(setOperations(setOperations(first, true), false));
  }

  /**
   * A run of one operator becomes a single call.
   *
   * @param intersections whether to read those, or the unions and differences, which bind less
   */
  private SqlNode setOperations(SqlNode first, boolean intersections) {
    List<SqlNode> terms = new ArrayList<>(List.of(first));
    SqlParserPos place = in.position();
    SqlOperator run = null;
    int runs = 0;
    while (intersections ? in.at("INTERSECT") : in.at("UNION") || in.at("EXCEPT") || atMinus()) {
      SqlParserPos here = in.position();
      SqlOperator operator = setOperator();
      if (run != null && !run.equals(operator)) {
        terms = new ArrayList<>(List.of(Syntax.call(run, place, terms)));
        place = here;
        in.reached(++runs);
        if (runs > Limits.CHAIN) {
          throw Limits.exceeded(here, Limits.CHAIN, "operators in a row");
        }
      }
      run = operator;
      terms.add(intersections ? term() : setOperations(term(), true));
    }
    return run == null ? first : Syntax.call(run, place, terms);
  }

  private SqlOperator setOperator() {
    String name = in.next().key();
    boolean all = !in.accept("DISTINCT") && in.accept("ALL");
    return switch (name) {
      case "UNION" -> all ? SqlStdOperatorTable.UNION_ALL : SqlStdOperatorTable.UNION;
      case "INTERSECT" -> all ? SqlStdOperatorTable.INTERSECT_ALL : SqlStdOperatorTable.INTERSECT;
      default -> all ? SqlStdOperatorTable.EXCEPT_ALL : SqlStdOperatorTable.EXCEPT;
    };
  }

  private SqlNode term() {
    SqlParserPos place = in.position();
    if (in.at("(")) {
      return subQuery();
    } else if (in.accept("VALUES")) {
      return Syntax.call(SqlStdOperatorTable.VALUES, place, in.list(this::row).getList());
    } else if (in.accept("TABLE")) {
      return Syntax.selectAll(tables.tableName(), place);
    }
    in.expect("SELECT");
    return select(place);
  }

  private SqlNode row() {
    SqlParserPos place = in.position();
    SqlNode value = expressions.expression();
    return value.getKind() == SqlKind.ROW
        ? value
        : Syntax.call(SqlStdOperatorTable.ROW, place, value);
  }

  private SqlNode select(SqlParserPos place) {
    SqlNodeList keywords = null;
    SqlNodeList items = new SqlNodeList(place);
    if (in.accept("DISTINCT", "ON")) {
      items.add(
          Syntax.call(
              Syntax.DISTINCT_ON,
              in.position(),
              in.parenthesizedList(expressions::expression).getList()));
    } else if (in.accept("DISTINCT")) {
      keywords = SqlNodeList.of(SqlSelectKeyword.DISTINCT.symbol(place));
    } else {
      in.accept("ALL");
    }
    items.addAll(in.list(this::item));
    SqlNode from = in.accept("FROM") ? tables.from() : null;
    SqlNode where = clause("WHERE");
    SqlNodeList groupBy = in.accept("GROUP", "BY") ? groupBy() : null;
    SqlNode having = clause("HAVING");
    SqlNodeList windows = in.accept("WINDOW") ? in.list(this::namedWindow) : null;
    return new SqlSelect(
        place,
        keywords,
        items,
        from,
        where,
        groupBy,
        having,
        windows,
        clause("QUALIFY"),
        null,
        null,
        null,
        null);
  }

  private @Nullable SqlNode clause(String keyword) {
    return in.accept(keyword) ? expressions.expression() : null;
  }

  private SqlNode item() {
    SqlNode value =
        in.at("*") ? SqlIdentifier.star(in.next().position()) : expressions.expression();
    if (value instanceof SqlIdentifier star && star.isStar()) {
      if (in.accept("EXCLUDE")
          || (in.at("EXCEPT", "(") && in.peek(2).isName() && in.accept("EXCEPT"))) {
        return new SqlStarExclude(
            star.getParserPosition(), star, in.parenthesizedList(tables::tableName));
      } else if (in.accept("REPLACE")) {
        throw in.unexpected();
      }
      return star;
    }
    return withAlias(value);
  }

  SqlNode withAlias(SqlNode value) {
    boolean hasAs = in.accept("AS");
    if (in.peek().type() == Token.Type.STRING
        && (hasAs || !(value instanceof SqlCharStringLiteral))) {
      Token alias = in.next();
      return Syntax.as(value, new SqlIdentifier(alias.value(), alias.position()));
    }
    return hasAs || (in.peek().isName() && !atMinus()) ? Syntax.as(value, in.label()) : value;
  }

  private SqlNodeList groupBy() {
    SqlParserPos place = in.position();
    if (in.accept("DISTINCT")) {
      return SqlNodeList.of(
          Syntax.call(
              SqlInternalOperators.GROUP_BY_DISTINCT,
              place,
              in.list(this::groupingElement).getList()));
    }
    boolean endsAfterAll =
        in.accept("ALL")
            && (atContinuation()
                || in.peek().type() == Token.Type.END
                || Set.of(")", ";", "{", "HAVING", "WINDOW", "QUALIFY").contains(in.peek().key()));
    return endsAfterAll
        ? SqlNodeList.of(Syntax.call(Syntax.GROUP_BY_ALL, place))
        : in.list(this::groupingElement);
  }

  private SqlNode groupingElement() {
    SqlParserPos place = in.position();
    if (in.accept("(", ")")) {
      return Syntax.call(SqlStdOperatorTable.ROW, place);
    } else if (in.accept("GROUPING", "SETS")) {
      return Syntax.call(
          SqlStdOperatorTable.GROUPING_SETS,
          place,
          in.nested(() -> in.parenthesizedList(this::groupingElement)).getList());
    } else if (in.at("ROLLUP", "(") || in.at("CUBE", "(")) {
      SqlOperator operator =
          in.next().is("CUBE") ? SqlStdOperatorTable.CUBE : SqlStdOperatorTable.ROLLUP;
      return Syntax.call(operator, place, in.parenthesizedList(expressions::expression).getList());
    }
    return expressions.expression();
  }

  private SqlNode namedWindow() {
    SqlIdentifier name = in.name();
    in.expect("AS");
    return expressions.operands().calls().window(name);
  }

  SqlNodeList orderBy() {
    in.expect("ORDER");
    in.expect("BY");
    return in.list(this::sortKey);
  }

  private SqlNode sortKey() {
    SqlNode key = expressions.expression();
    SqlParserPos place = key.getParserPosition();
    if (!in.accept("ASC")
        && !in.accept("USING", "<")
        && (in.accept("DESC") || in.accept("USING", ">"))) {
      key = Syntax.call(SqlStdOperatorTable.DESC, place, key);
    }
    if (in.accept("NULLS", "FIRST")) {
      return Syntax.call(SqlStdOperatorTable.NULLS_FIRST, place, key);
    }
    return in.accept("NULLS", "LAST")
        ? Syntax.call(SqlStdOperatorTable.NULLS_LAST, place, key)
        : key;
  }

  private SqlNode ordered(SqlNode query) {
    SqlParserPos place = in.position();
    SqlNodeList order = in.at("ORDER") ? orderBy() : SqlNodeList.EMPTY;
    SqlNode offset = null;
    SqlNode count = null;
    while (true) {
      if (count == null && (in.at("LIMIT") || in.at("{", "LIMIT"))) {
        boolean isEscape = in.accept("{");
        in.next();
        count = in.accept("ALL") ? SqlLiteral.createNull(place) : expressions.expression();
        if (offset == null && in.accept(",")) {
          offset = count;
          count = expressions.expression();
        }
        if (isEscape) {
          offset = in.at("OFFSET") ? offset() : offset;
          in.expect("}");
        }
      } else if (count == null && in.at("FETCH")) {
        count = fetch(!order.isEmpty() || query instanceof SqlOrderBy);
      } else if (offset == null && in.at("OFFSET")) {
        offset = offset();
      } else {
        break;
      }
    }
    if (order.isEmpty()
        && query instanceof SqlOrderBy inner
        && inner.fetch == null
        && inner.offset == null) {
      // The limit of (SELECT … ORDER BY x) LIMIT 1 counts rows in that order.
      return new SqlOrderBy(place, inner.query, inner.orderList, offset, count);
    }
    return order.isEmpty() && offset == null && count == null
        ? query
        : new SqlOrderBy(place, query, order, offset, count);
  }

  private SqlNode offset() {
    in.next();
    SqlNode offset = expressions.expression();
    if (!in.accept("ROW")) {
      in.accept("ROWS");
    }
    return offset;
  }

  private SqlNode fetch(boolean isOrdered) {
    SqlParserPos place = in.next().position();
    if (!in.accept("FIRST")) {
      in.expect("NEXT");
    }
    SqlNode count =
        in.at("ROW") || in.at("ROWS")
            ? SqlLiteral.createExactNumeric("1", place)
            : expressions.expression();
    if (!in.accept("ROW")) {
      in.expect("ROWS");
    }
    if (!in.at("WITH", "TIES")) {
      in.expect("ONLY");
      return count;
    } else if (!isOrdered) {
      throw in.error("WITH TIES needs an ORDER BY.");
    }
    in.accept("WITH", "TIES");
    return Syntax.call(Syntax.WITH_TIES, place, count);
  }
}
