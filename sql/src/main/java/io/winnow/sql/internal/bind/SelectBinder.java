package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.sql.internal.parse.StatementException;
import io.winnow.sql.internal.parse.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Binds one SELECT with the ORDER BY and limit that follow it, clause by clause in SQL's order. */
final class SelectBinder {
  private final SqlSelect select;
  private final AlgebraFactory algebra;
  private final ScopeRows rows;
  private final Grouping grouping;
  private final SelectList outputs;

  /** That of ORDER BY and QUALIFY. */
  private final Scope results;

  /** The result columns, and then what is computed only to sort or to filter by. */
  private final List<RexNode> values = new ArrayList<>();

  private final Map<RexNode, Integer> positions = new HashMap<>();
  private final IdentityHashMap<RexNode, Integer> positionsByIdentity = new IdentityHashMap<>();
  private int positionsKnown;

  private SelectBinder(SqlSelect select, NamedRows source, Scope outer) {
    this.select = select;
    this.algebra = outer.algebra();
    this.rows = new ScopeRows(source);
    this.grouping = new Grouping(outer.compilation(), AlgebraFactory.width(source.rel()));
    Scope scope = outer.inner(rows, Scope.Clause.RESULT);
    this.outputs = new SelectList(ResultLabels.firstItems(select), select.getWindowList(), scope);
    this.results = scope.in(Scope.Clause.RESULT, grouping).with(outputs, true);
  }

  static BoundQuery bind(SqlSelect select, @Nullable SqlOrderBy ordering, Scope outer) {
    SqlNode from = select.getFrom();
    return bind(
        select,
        from == null
            ? NamedRows.of(outer.algebra().unit(), List.of())
            : FromBinder.bind(from, outer),
        ordering,
        outer);
  }

  /** With rows in place of its FROM clause. */
  static BoundQuery bind(
      SqlSelect select, NamedRows source, @Nullable SqlOrderBy ordering, Scope outer) {
    return new SelectBinder(select, source, outer).bind(ordering);
  }

  static @Nullable SqlCall distinctOn(SqlSelect select) {
    return select.getSelectList().get(0) instanceof SqlCall call
            && call.getOperator().equals(Syntax.DISTINCT_ON)
        ? call
        : null;
  }

  private BoundQuery bind(@Nullable SqlOrderBy ordering) {
    RelNode rel = rows.source().rel();
    if (select.getWhere() != null) {
      rel =
          filter(
              rel,
              results.in(Scope.Clause.WHERE, null).with(null, false).condition(select.getWhere()));
    }
    if (select.getGroup() != null) {
      new GroupByBinder(grouping, outputs, results.in(Scope.Clause.GROUP_BY, null))
          .bind(select.getGroup());
    }
    outputs.items().forEach(item -> values.add(item.value(results)));
    int width = values.size();
    RexNode having =
        select.getHaving() == null ? null : condition(select.getHaving(), Scope.Clause.HAVING);
    List<AlgebraFactory.SortKey> order = ordering == null ? List.of() : order(ordering.orderList);
    SqlCall distinctOn = distinctOn(select);
    List<Integer> firstOf =
        distinctOn == null
            ? List.of()
            : distinctOn.getOperandList().stream().map(this::distinctKey).toList();
    int sortedWidth = values.size();
    if (select.getQualify() != null) {
      values.add(condition(select.getQualify(), Scope.Clause.RESULT));
    }
    for (SqlNode window : select.getWindowList()) {
      // An aggregate groups the query even if no function uses the window that holds it.
      results.bindAll(((SqlWindow) window).getPartitionList());
      SortValue.of(((SqlWindow) window).getOrderList(), results::bind);
    }
    if (having != null || grouping.hasGroups()) {
      rel = grouping.group(rel, rows.variables());
      RexShuttle overGroups = grouping.over(rel, outputs.subQueriesInKeys());
      values.replaceAll(value -> value.accept(overGroups));
      rel = having == null ? rel : filter(rel, having.accept(overGroups));
    }
    if (results.compilation().hasSetReturningCalls()) {
      rel = SetReturningCalls.expand(rel, values, rows.variables(), select, results);
    }
    List<String> names = outputs.names();
    rel = algebra.project(rel, values, names, rows.variables());
    if (select.getQualify() != null) {
      rel =
          algebra.narrow(
              algebra.filter(rel, AlgebraFactory.column(rel, sortedWidth), Set.of()), sortedWidth);
    }
    if (select.isDistinct()) {
      rel = algebra.aggregate(rel, sortedWidth, null, List.of());
    } else if (distinctOn != null) {
      rel =
          algebra.firstRows(
              rel, SqlStdOperatorTable.ROW_NUMBER, firstOf, order, results.terms().integer(1));
    }
    rel = ordering == null ? rel : limit(rel, order, ordering);
    Map<Integer, RexNode> untyped = new HashMap<>();
    for (int i = 0; i < width; i++) {
      if (TermFactory.quoted(values.get(i)) != null
          || results.compilation().parameters().isStandIn(values.get(i))) {
        untyped.put(i, values.get(i));
      }
    }
    return new BoundQuery(algebra.narrow(rel, width), names, untyped);
  }

  private RexNode condition(SqlNode written, Scope.Clause clause) {
    return outputs.withAliases(() -> results.in(clause, grouping).condition(written), grouping);
  }

  private RelNode filter(RelNode input, RexNode condition) {
    return algebra.filter(input, condition, rows.variables());
  }

  private List<AlgebraFactory.SortKey> order(SqlNodeList keys) {
    List<AlgebraFactory.SortKey> order = new ArrayList<>();
    for (SortValue key : SortValue.of(keys, this::sortValue)) {
      if (select.isDistinct() && !followsFromResults(key.value())) {
        throw new StatementException(
            SqlState.INVALID_QUERY,
            keys.get(order.size()),
            "With DISTINCT, what ORDER BY sorts by must be in the select list.");
      }
      order.add(key.at(position(key.value())));
    }
    return order;
  }

  private boolean followsFromResults(RexNode value) {
    return value instanceof RexLiteral
        || value instanceof RexDynamicParam
        || known(value) != null
        || (value instanceof RexCall call
            && !(call instanceof RexOver || call instanceof RexSubQuery)
            && !call.getOperands().isEmpty()
            && call.getOperands().stream().allMatch(this::followsFromResults));
  }

  private int distinctKey(SqlNode key) {
    SelectList.Item item = outputs.atPosition(key);
    if (item != null && item.followsStar()) {
      throw SelectList.needsColumnsListed(key);
    }
    return position(sortValue(key));
  }

  /** A bare name means a result column before a column of FROM. */
  private RexNode sortValue(SqlNode key) {
    SelectList.Item item = outputs.atPosition(key);
    for (boolean isExact : Name.passes(results.dialect())) {
      if (item == null && key instanceof SqlIdentifier name) {
        item = outputs.named(name, isExact, results);
        if (item == null && ColumnResolver.findIn(name, results, isExact) != null) {
          break;
        }
      }
    }
    return item != null
        ? item.value(results)
        : outputs.withAliases(() -> results.bind(key), grouping);
  }

  private @Nullable Integer known(RexNode value) {
    for (; positionsKnown < values.size(); positionsKnown++) {
      positions.putIfAbsent(values.get(positionsKnown), positionsKnown);
      positionsByIdentity.putIfAbsent(values.get(positionsKnown), positionsKnown);
    }
    return positions.get(value);
  }

  private int position(RexNode value) {
    Integer position = known(value);
    if (position == null) {
      values.add(value);
      return values.size() - 1;
    }
    // Two calls of random() are equal expressions, but different columns.
    return positionsByIdentity.getOrDefault(value, position);
  }

  private RelNode limit(RelNode input, List<AlgebraFactory.SortKey> order, SqlOrderBy ordering) {
    TermFactory terms = results.terms();
    RexNode offset = rowCount(ordering.offset, "OFFSET");
    if (!(ordering.fetch instanceof SqlCall ties) || !ties.getOperator().equals(Syntax.WITH_TIES)) {
      return algebra.sort(input, order, offset, rowCount(ordering.fetch, "LIMIT"));
    }
    // The last row that is counted has the highest rank that is kept.
    RexNode count = requireNonNull(rowCount(ties.operand(0), "FETCH"));
    RexNode zero = terms.integer(0);
    RexNode skipped =
        offset == null ? zero : terms.coalesce(terms.type(DataType.BIGINT), List.of(offset, zero));
    RexNode last =
        terms.when(
            terms.test(SqlStdOperatorTable.GREATER_THAN, count, zero),
            terms.call(DataType.BIGINT, SqlStdOperatorTable.PLUS, skipped, count));
    return algebra.sort(
        algebra.firstRows(input, SqlStdOperatorTable.RANK, List.of(), order, last),
        order,
        offset,
        null);
  }

  private @Nullable RexNode rowCount(@Nullable SqlNode written, String clause) {
    if (written == null) {
      return null;
    }
    RexNode count = results.constant().bind(written);
    if (RexUtil.SubQueryFinder.find(count) != null) {
      throw new StatementException(
          SqlState.NOT_SUPPORTED, written, "A sub-query in " + clause + " is not supported.");
    } else if (Coercions.isUntyped(count)) {
      return results.coercions().to(count, results.terms().type(DataType.BIGINT), written);
    } else if (!TermFactory.kindOf(count).isNumeric()) {
      throw new StatementException(
          SqlState.TYPE_MISMATCH,
          written,
          clause + " needs a number, not " + TermFactory.describe(count.getType()) + ".");
    }
    return count;
  }
}
