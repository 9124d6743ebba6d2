package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.sql.internal.parse.StatementException;
import io.winnow.sql.internal.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Binds a query of any form: WITH, a set operation, VALUES or SELECT, each perhaps in order. */
final class QueryBinder {
  private QueryBinder() {}

  /**
   * @param outer the scope in which the query stands
   */
  static BoundQuery bind(SqlNode query, Scope outer) {
    if (query instanceof SqlWith with) {
      return bind(with.body, WithQueries.declare(with, outer));
    }
    Compilation compilation = outer.compilation();
    int measured = compilation.enter();
    BoundQuery bound;
    if (query instanceof SqlSelect select) {
      bound = SelectBinder.bind(select, null, outer);
    } else if (query instanceof SqlOrderBy ordering) {
      bound = ordered(ordering.query, ordering, outer);
    } else if (query.getKind() == SqlKind.VALUES) {
      bound = values((SqlCall) query, outer);
    } else {
      SqlCall operation = (SqlCall) query;
      List<BoundQuery> terms = new ArrayList<>();
      for (SqlNode term : operation.getOperandList()) {
        terms.add(bind(term, outer));
      }
      bound = setOperation(operation, terms, outer);
    }
    compilation.leave(measured, query);
    return bound;
  }

  private static BoundQuery ordered(SqlNode query, SqlOrderBy ordering, Scope outer) {
    if (query instanceof SqlWith with) {
      return ordered(with.body, ordering, WithQueries.declare(with, outer));
    } else if (query instanceof SqlSelect select) {
      return SelectBinder.bind(select, ordering, outer);
    }
    BoundQuery rows = bind(query, outer);
    return SelectBinder.bind(
        Syntax.selectAll(null, query.getParserPosition()),
        NamedRows.of(rows.rel(), rows.names()),
        ordering,
        outer);
  }

  /** Of the first so many of the operation's terms, which have been bound. */
  static BoundQuery setOperation(SqlCall operation, List<BoundQuery> terms, Scope scope) {
    List<RelNode> inputs = conform(operation, terms, scope);
    RelNode rows =
        inputs.size() == 1
            ? inputs.get(0)
            : scope
                .algebra()
                .setOperation(
                    operation.getKind(),
                    ((SqlSetOperator) operation.getOperator()).isAll(),
                    inputs);
    return new BoundQuery(rows, terms.get(0).names());
  }

  /** The terms' rows, with each column in the type that is common to all. */
  static List<RelNode> conform(SqlCall operation, List<BoundQuery> terms, Scope scope) {
    int width = terms.get(0).width();
    List<List<RexNode>> rows = new ArrayList<>();
    for (BoundQuery term : terms) {
      checkWidth(
          term.width(),
          width,
          "Each query of " + operation.getKind(),
          operation.operand(rows.size()));
      rows.add(IntStream.range(0, width).mapToObj(term::value).collect(Collectors.toList()));
    }
    unifyColumns(rows, operation.getKind().name(), operation, scope);
    List<RelNode> inputs = new ArrayList<>();
    for (BoundQuery term : terms) {
      List<RexNode> values = rows.get(inputs.size());
      boolean isAsItWas =
          IntStream.range(0, width).allMatch(i -> values.get(i).getType().equals(term.type(i)));
      inputs.add(isAsItWas ? term.rel() : scope.algebra().project(term.rel(), values));
    }
    return inputs;
  }

  private static void checkWidth(int width, int expected, String what, SqlNode place) {
    if (width != expected) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          place,
          what
              + " must have "
              + expected
              + " column(s) like the first, but this one has "
              + width
              + ".");
    }
  }

  private static void unifyColumns(
      List<List<RexNode>> rows, String construct, SqlNode place, Scope scope) {
    for (int i = 0; i < rows.get(0).size(); i++) {
      int column = i;
      scope.compilation().cancellation().check();
      List<RexNode> unified =
          scope
              .coercions()
              .unify(rows.stream().map(row -> row.get(column)).toList(), construct, place);
      for (int row = 0; row < rows.size(); row++) {
        rows.get(row).set(column, unified.get(row));
      }
    }
  }

  private static BoundQuery values(SqlCall written, Scope outer) {
    Scope scope = outer.inner(null, Scope.Clause.VALUES);
    List<List<RexNode>> rows = new ArrayList<>();
    for (SqlNode row : written.getOperandList()) {
      rows.add(scope.bindAll(((SqlCall) row).getOperandList()));
      checkWidth(((SqlCall) row).operandCount(), rows.get(0).size(), "Each row of VALUES", row);
    }
    unifyColumns(rows, "VALUES", written, scope);
    List<String> names =
        IntStream.rangeClosed(1, rows.get(0).size()).mapToObj(i -> "column" + i).toList();
    AlgebraFactory algebra = scope.algebra();
    if (rows.stream().allMatch(row -> row.stream().allMatch(value -> literal(value) != null))) {
      List<RelDataType> types =
          IntStream.range(0, names.size())
              .mapToObj(
                  i ->
                      rows.stream()
                          .map(row -> row.get(i).getType())
                          .filter(RelDataType::isNullable)
                          .findFirst()
                          .orElse(rows.get(0).get(i).getType()))
              .toList();
      List<List<RexLiteral>> tuples =
          rows.stream()
              .map(row -> row.stream().map(value -> requireNonNull(literal(value))).toList())
              .toList();
      return new BoundQuery(algebra.values(algebra.rowType(types, names), tuples), names);
    }
    List<RelNode> each =
        rows.stream().map(row -> algebra.project(algebra.unit(), row, names, Set.of())).toList();
    return new BoundQuery(
        each.size() == 1 ? each.get(0) : algebra.setOperation(SqlKind.UNION, true, each), names);
  }

  /**
   * A literal, also under a cast to another number's type, which its column's type will stand for.
   */
  private static @Nullable RexLiteral literal(RexNode value) {
    boolean widens = value.getKind() == SqlKind.CAST && SqlTypeUtil.isNumeric(value.getType());
    RexNode bare = widens ? ((RexCall) value).getOperands().get(0) : value;
    return bare instanceof RexLiteral literal && (!widens || SqlTypeUtil.isNumeric(bare.getType()))
        ? literal
        : null;
  }
}
