package io.winnow.sql.internal.bind;

import io.winnow.sql.internal.parse.Limits;
import io.winnow.sql.internal.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlInternalOperators;
import org.apache.calcite.util.ImmutableBitSet;

/** Binds GROUP BY, and spells out its ROLLUP, CUBE and GROUPING SETS. */
final class GroupByBinder {
  private static final int MAX_SETS = 4096;

  private final Grouping grouping;
  private final SelectList outputs;
  private final Scope scope;

  GroupByBinder(Grouping grouping, SelectList outputs, Scope scope) {
    this.grouping = grouping;
    this.outputs = outputs;
    this.scope = scope;
  }

  void bind(SqlNodeList elements) {
    SqlOperator operator = elements.get(0) instanceof SqlCall call ? call.getOperator() : null;
    if (Syntax.GROUP_BY_ALL.equals(operator)) {
      ImmutableBitSet.Builder keys = ImmutableBitSet.builder();
      outputs
          .withoutAggregates(elements, scope)
          .forEach(item -> keys.set(grouping.addKey(item.asKey(scope))));
      grouping.setSets(List.of(keys.build()));
    } else if (SqlInternalOperators.GROUP_BY_DISTINCT.equals(operator)) {
      grouping.setSets(
          product(((SqlCall) elements.get(0)).getOperandList()).stream().distinct().toList());
    } else {
      grouping.setSets(product(elements));
    }
  }

  private List<ImmutableBitSet> product(List<SqlNode> elements) {
    List<ImmutableBitSet> sets = List.of(ImmutableBitSet.of());
    for (SqlNode element : elements) {
      sets = product(sets, sets(element), element);
    }
    return sets;
  }

  private static List<ImmutableBitSet> product(
      List<ImmutableBitSet> lefts, List<ImmutableBitSet> rights, SqlNode place) {
    checkCount((long) lefts.size() * rights.size(), place);
    List<ImmutableBitSet> sets = new ArrayList<>();
    lefts.forEach(left -> rights.forEach(right -> sets.add(left.union(right))));
    return sets;
  }

  private static void checkCount(long count, SqlNode place) {
    if (count > MAX_SETS) {
      throw Limits.exceeded(place.getParserPosition(), MAX_SETS, "grouping sets");
    }
  }

  private List<ImmutableBitSet> sets(SqlNode element) {
    SqlKind kind = element.getKind();
    if (kind != SqlKind.GROUPING_SETS && kind != SqlKind.ROLLUP && kind != SqlKind.CUBE) {
      return List.of(keys(element));
    }
    List<ImmutableBitSet> sets =
        new ArrayList<>(kind == SqlKind.GROUPING_SETS ? List.of() : List.of(ImmutableBitSet.of()));
    for (SqlNode part : ((SqlCall) element).getOperandList()) {
      switch (kind) {
        case ROLLUP -> sets.add(sets.get(sets.size() - 1).union(keys(part)));
        case CUBE -> sets = product(sets, List.of(ImmutableBitSet.of(), keys(part)), element);
        default -> sets.addAll(sets(part));
      }
      checkCount(sets.size(), element);
    }
    return sets;
  }

  /** One key, or several in parentheses. */
  private ImmutableBitSet keys(SqlNode element) {
    if (element.getKind() != SqlKind.ROW) {
      return ImmutableBitSet.of(grouping.addKey(key(element)));
    }
    return ImmutableBitSet.union(
        ((SqlCall) element).getOperandList().stream().map(this::keys).toList());
  }

  /** A bare name means a column of FROM before an alias. */
  private RexNode key(SqlNode written) {
    SelectList.Item item = outputs.atPosition(written);
    for (boolean isExact : Name.passes(scope.dialect())) {
      if (item == null && written instanceof SqlIdentifier name && name.isSimple()) {
        if (ColumnResolver.findIn(name, scope, isExact) != null) {
          break;
        }
        item = outputs.named(name, isExact, scope);
      }
    }
    return item != null ? item.asKey(scope) : scope.bind(written);
  }
}
