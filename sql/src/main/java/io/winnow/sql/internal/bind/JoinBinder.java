package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.text.Spelling;
import io.winnow.sql.internal.parse.Limits;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Binds joins, with their ON, USING or NATURAL, and their LATERAL right sides. */
final class JoinBinder {
  private final SqlJoin join;
  private final Scope outer;
  private final TermFactory terms;
  private final JoinRelType type;
  private final ScopeRows left;
  private final int leftWidth;

  /** The left side's rows as the right side sees them. */
  private final Scope beside;

  private final NamedRows right;

  /** The right side's names in the joined rows. */
  private final NamedRows shifted;

  private JoinBinder(SqlJoin join, NamedRows leftSource, Scope outer, Scope lateral) {
    this.join = join;
    this.outer = outer;
    this.terms = outer.terms();
    this.type =
        switch (join.getJoinType()) {
          case LEFT -> JoinRelType.LEFT;
          case RIGHT -> JoinRelType.RIGHT;
          case FULL -> JoinRelType.FULL;
          default -> JoinRelType.INNER;
        };
    this.left = new ScopeRows(leftSource);
    this.leftWidth = AlgebraFactory.width(leftSource.rel());
    this.beside = lateral.inner(left, Scope.Clause.FROM);
    this.right = FromBinder.bind(join.getRight(), outer, beside);
    this.shifted = right.shifted(leftWidth);
  }

  /** A chain of joins leans to the left, and is bound without recursion. */
  static NamedRows bind(SqlJoin last, Scope outer, Scope lateral) {
    Deque<SqlJoin> chain = new ArrayDeque<>();
    SqlNode first = last;
    for (; first instanceof SqlJoin join; first = join.getLeft()) {
      chain.push(join);
    }
    if (chain.size() > Limits.CHAIN) {
      throw Compilation.tooTall(last);
    }
    Compilation compilation = outer.compilation();
    int measured = compilation.enter();
    NamedRows source = FromBinder.bind(first, outer, lateral);
    for (SqlJoin join : chain) {
      compilation.cancellation().check();
      source = new JoinBinder(join, source, outer, lateral).bind();
      compilation.leave(0, join);
    }
    compilation.reads(measured);
    return source;
  }

  private NamedRows bind() {
    boolean isLateral = !left.variables().isEmpty();
    if (isLateral && type.generatesNullsOnLeft()) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          join,
          "The right side of a " + type + " JOIN cannot read the left side.");
    }
    List<NamedRows.Range> tables = new ArrayList<>(left.source().tables());
    shifted.tables().forEach(table -> addTable(table, tables));
    List<NamedRows.Attribute> columns = new ArrayList<>(left.source().columns().all());
    columns.addAll(shifted.columns().all());
    ScopeRows pairs =
        isLateral
            ? new ScopeRows(right)
            : new ScopeRows(
                new NamedRows(
                    right.rel(), NamedRows.index(List.copyOf(columns)), List.copyOf(tables)),
                sides());
    RexNode condition;
    if (join.getConditionType() == JoinConditionType.ON) {
      Scope scope =
          isLateral
              ? beside.inner(pairs, Scope.Clause.LATERAL_ON)
              : outer.inner(pairs, Scope.Clause.ON);
      condition = scope.condition(requireNonNull(join.getCondition()));
    } else {
      condition = using(columns, tables, isLateral);
    }
    AlgebraFactory algebra = outer.algebra();
    RelNode rel =
        isLateral
            ? algebra.correlate(
                left,
                condition.isAlwaysTrue()
                    ? right.rel()
                    : algebra.filter(right.rel(), condition, pairs.variables()),
                type)
            : algebra.join(left.source().rel(), right.rel(), type, condition, pairs.variables());
    return new NamedRows(rel, NamedRows.index(columns), tables);
  }

  private List<RelNode> sides() {
    return List.of(left.source().rel(), right.rel());
  }

  private void addTable(NamedRows.Range table, List<NamedRows.Range> tables) {
    Name name = new Name(table.name(), outer.dialect() == Dialect.POSTGRESQL);
    for (NamedRows.Range other : tables) {
      boolean inOtherSchemas =
          table.path().size() > 1 && other.path().size() > 1 && !table.path().equals(other.path());
      if (!inOtherSchemas && name.matches(other.name())) {
        throw new StatementException(
            SqlState.INVALID_QUERY,
            table.place(),
            "FROM has two tables named '" + table.name() + "'. Give one of them an alias.");
      }
    }
    tables.add(table);
  }

  /** The condition of USING or NATURAL, which puts one column first in the place of each pair. */
  private RexNode using(
      List<NamedRows.Attribute> columns, List<NamedRows.Range> tables, boolean isLateral) {
    SqlNode written = join.getCondition();
    SqlIdentifier alias = written instanceof SqlCall named ? named.operand(1) : null;
    List<SqlNode> names =
        written == null
            ? sharedNames()
            : (SqlNodeList) (written instanceof SqlCall named ? named.operand(0) : written);
    ScopeRows pairs = new ScopeRows(right, sides());
    IntFunction<RexNode> field =
        index ->
            isLateral && index < leftWidth
                ? left.readInside(index, left.type(index), outer.compilation())
                : new FarDates.Traced(
                    isLateral ? index - leftWidth : index,
                    pairs.type(index),
                    far -> far.inColumn(pairs.sides(), index));
    List<RexNode> equalities = new ArrayList<>();
    List<NamedRows.Attribute> merged = new ArrayList<>();
    Set<NamedRows.Attribute> replaced = Collections.newSetFromMap(new IdentityHashMap<>());
    for (SqlNode name : names) {
      NamedRows.Attribute first = column((SqlIdentifier) name, left.source(), "left");
      NamedRows.Attribute second = column((SqlIdentifier) name, shifted, "right");
      if (!replaced.add(first) || !replaced.add(second)) {
        throw new StatementException(
            SqlState.INVALID_QUERY, name, "USING names '" + first.name() + "' twice.");
      }
      List<RexNode> values = List.of(first.value(field, terms), second.value(field, terms));
      equalities.add(
          ComparisonBinder.compare(
              SqlStdOperatorTable.EQUALS, values.get(0), values.get(1), name, outer));
      merged.add(merge(first, second, values, name));
    }
    columns.removeIf(replaced::contains);
    columns.addAll(0, merged);
    if (alias != null) {
      addTable(
          new NamedRows.Range(alias.names, NamedRows.index(merged), alias.getParserPosition()),
          tables);
    }
    return terms.and(equalities);
  }

  private List<SqlNode> sharedNames() {
    if (!join.isNatural()) {
      return List.of();
    }
    boolean isExact = outer.dialect() == Dialect.POSTGRESQL;
    return left.source().columns().all().stream()
        .filter(column -> !right.find(new Name(column.name(), isExact)).isEmpty())
        .<SqlNode>map(column -> new SqlIdentifier(column.name(), join.getParserPosition()))
        .toList();
  }

  private NamedRows.Attribute column(SqlIdentifier name, NamedRows side, String which) {
    for (boolean isExact : Name.passes(outer.dialect())) {
      List<NamedRows.Attribute> found = side.find(Name.of(name, 0, isExact, outer.dialect()));
      if (found.size() > 1) {
        throw ColumnResolver.ambiguous(name);
      } else if (found.size() == 1) {
        return found.get(0);
      }
    }
    throw new StatementException(
        SqlState.UNKNOWN_COLUMN,
        name,
        "Column '"
            + name.getSimple()
            + "' not found on the join's "
            + which
            + " side."
            + Spelling.suggestion(name.getSimple(), side.columnNames()));
  }

  private NamedRows.Attribute merge(
      NamedRows.Attribute first, NamedRows.Attribute second, List<RexNode> values, SqlNode place) {
    RelDataType common =
        terms.nullable(outer.coercions().unify(values, "USING", place).get(0).getType());
    if (type == JoinRelType.FULL) {
      return new NamedRows.Attribute(
          first.name(),
          Stream.concat(first.fields().stream(), second.fields().stream()).toList(),
          common,
          first.owner());
    }
    boolean firstFits = terms.nullable(values.get(0).getType()).equals(common);
    boolean secondFits = terms.nullable(values.get(1).getType()).equals(common);
    boolean takesSecond =
        type == JoinRelType.RIGHT || (type == JoinRelType.INNER && !firstFits && secondFits);
    NamedRows.Attribute kept = takesSecond ? second : first;
    return new NamedRows.Attribute(
        first.name(),
        kept.fields(),
        (takesSecond ? secondFits : firstFits) ? kept.common() : common,
        first.owner());
  }
}
