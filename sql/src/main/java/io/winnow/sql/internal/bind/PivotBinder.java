package io.winnow.sql.internal.bind;

import io.winnow.core.internal.error.SqlState;
import io.winnow.sql.internal.parse.StatementException;
import io.winnow.sql.internal.parse.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlPivot;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnpivot;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Binds PIVOT as aggregates with filters, and UNPIVOT as a join with one row for each choice. */
final class PivotBinder {
  private PivotBinder() {}

  static NamedRows pivot(SqlPivot pivot, NamedRows input, Scope outer) {
    SqlParserPos place = pivot.getParserPosition();
    NameIndex<String> used = new NameIndex<>(List.copyOf(pivot.usedColumnNames()), name -> name);
    SqlNodeList keys = new SqlNodeList(place);
    input.columnNames().stream()
        .filter(name -> used.alike(name).isEmpty())
        .forEach(name -> keys.add(new SqlIdentifier(name, place)));
    SqlNodeList items = new SqlNodeList(keys, place);
    SqlNode axes =
        Syntax.call(SqlStdOperatorTable.ROW, place, pivot.axisList.toArray(SqlNode[]::new));
    pivot.forEachNameValues(
        (choice, values) ->
            pivot.forEachAgg(
                (measure, call) -> {
                  if (!(call instanceof SqlCall aggregate)
                      || !AggregateBinder.isAggregate(aggregate, outer)) {
                    throw new StatementException(
                        SqlState.INVALID_QUERY, call, "PIVOT needs an aggregate here.");
                  }
                  SqlParserPos at = values.getParserPosition();
                  SqlNode isChosen =
                      Syntax.call(
                          SqlStdOperatorTable.EQUALS,
                          at,
                          axes,
                          Syntax.call(SqlStdOperatorTable.ROW, at, values.toArray(SqlNode[]::new)));
                  SqlNode filtered =
                      Syntax.call(
                          SqlStdOperatorTable.FILTER, call.getParserPosition(), call, isChosen);
                  items.add(
                      Syntax.call(
                          SqlStdOperatorTable.AS,
                          at,
                          filtered,
                          new SqlIdentifier(
                              measure == null ? choice : choice + "_" + measure, at)));
                }));
    SqlSelect select =
        new SqlSelect(
            place,
            null,
            items,
            null,
            null,
            keys.isEmpty() ? null : keys,
            null,
            null,
            null,
            null,
            null,
            null,
            null);
    BoundQuery query = SelectBinder.bind(select, input, null, outer);
    return NamedRows.of(query.rel(), query.names());
  }

  static NamedRows unpivot(SqlUnpivot unpivot, NamedRows input, Scope outer) {
    TermFactory terms = outer.terms();
    AlgebraFactory algebra = outer.algebra();
    List<List<RexLiteral>> numbers =
        IntStream.range(0, unpivot.inList.size()).mapToObj(i -> List.of(terms.integer(i))).toList();
    RelNode choices =
        algebra.values(algebra.rowType(RexUtil.types(numbers.get(0)), List.of("choice")), numbers);
    RelNode pairs =
        algebra.join(input.rel(), choices, JoinRelType.INNER, terms.and(List.of()), Set.of());
    Scope scope = outer.inner(new ScopeRows(input.withRel(pairs)), Scope.Clause.FROM);
    List<List<RexNode>> rows = new ArrayList<>();
    unpivot.forEachNameValues((columns, labels) -> rows.add(row(unpivot, columns, labels, scope)));
    NameIndex<String> used = new NameIndex<>(List.copyOf(unpivot.usedColumnNames()), name -> name);
    List<String> names = new ArrayList<>();
    List<RexNode> values = new ArrayList<>();
    for (NamedRows.Attribute column : input.columns().all()) {
      if (used.alike(column.name()).isEmpty()) {
        names.add(column.name());
        values.add(column.value(field -> AlgebraFactory.column(pairs, field), terms));
      }
    }
    RexNode choice = AlgebraFactory.column(pairs, AlgebraFactory.width(input.rel()));
    List<RexNode> tests =
        Util.skipLast(numbers).stream()
            .map(number -> terms.test(SqlStdOperatorTable.EQUALS, choice, number.get(0)))
            .toList();
    List<SqlNode> added =
        Stream.concat(unpivot.axisList.stream(), unpivot.measureList.stream()).toList();
    for (int i = 0; i < added.size(); i++) {
      int column = i;
      List<RexNode> results = rows.stream().map(row -> row.get(column)).toList();
      names.add(Util.last(((SqlIdentifier) added.get(i)).names));
      values.add(
          tests.isEmpty()
              ? results.get(0)
              : ExpressionBinder.choice(tests, results, added.get(i), scope));
    }
    RelNode all = algebra.project(pairs, values, names, Set.of());
    List<RexNode> hasValue =
        Util.last(AlgebraFactory.columns(all, names.size()), unpivot.measureList.size()).stream()
            .map(measure -> terms.test(SqlStdOperatorTable.IS_NOT_NULL, measure))
            .toList();
    return NamedRows.of(
        unpivot.includeNulls ? all : algebra.filter(all, terms.or(hasValue), Set.of()), names);
  }

  /** The labels and then the columns of one choice. With no label, that is its columns' names. */
  private static List<RexNode> row(
      SqlUnpivot unpivot, SqlNodeList columns, @Nullable SqlNodeList labels, Scope scope) {
    if (columns.size() != unpivot.measureList.size()
        || (labels != null && labels.size() != unpivot.axisList.size())) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          columns,
          "UNPIVOT needs "
              + unpivot.measureList.size()
              + " column(s) and "
              + unpivot.axisList.size()
              + " label(s) here.");
    }
    List<RexNode> row =
        new ArrayList<>(
            labels != null
                ? scope.bindAll(labels)
                : Collections.nCopies(
                    unpivot.axisList.size(), scope.terms().text(SqlUnpivot.aliasValue(columns))));
    row.addAll(scope.bindAll(columns));
    return row;
  }
}
