package io.winnow.sql.internal.bind;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Finds the query that an aggregate belongs to: the innermost one whose columns it reads. */
final class AggregateOwner {
  private final Scope scope;
  private final Set<ScopeRows> read = new HashSet<>();
  private final List<SqlNode> subQueries = new ArrayList<>();
  private boolean namesAlias;

  private AggregateOwner(Scope scope) {
    this.scope = scope;
  }

  static Scope of(SqlCall aggregate, Scope scope) {
    Scope outer = scope.parent();
    if (outer == null || outer.parent() == null) {
      return scope;
    }
    AggregateOwner search = new AggregateOwner(scope);
    search.visit(aggregate);
    if (search.namesAlias || search.read.contains(scope.rows())) {
      return scope;
    }
    BitSet levels = new BitSet();
    search.subQueries.forEach(
        query -> levels.or(scope.compilation().asTrial(query, () -> search.trySubQuery(query))));
    int distance = 0;
    for (Scope level = scope; level != null; level = level.parent()) {
      if (levels.get(distance++) || search.read.contains(level.rows())) {
        return level;
      }
    }
    return scope;
  }

  private void visit(@Nullable SqlNode node) {
    if (node instanceof SqlIdentifier column && !column.isStar()) {
      ColumnResolver.Found found = ColumnResolver.find(column, scope);
      namesAlias |= found == null;
      if (found != null) {
        read.add(found.scope().rows());
      }
    } else if (node != null && node.isA(SqlKind.QUERY)) {
      subQueries.add(node);
    } else if (node != null) {
      AggregateBinder.parts(node).forEach(this::visit);
    }
  }

  /** Only binding it shows what it reads, so it is bound once over copies of the rows around it. */
  private BitSet trySubQuery(SqlNode query) {
    Scope copy = copy(scope);
    QueryBinder.bind(query, copy);
    BitSet levels = new BitSet();
    int distance = 0;
    for (Scope level = copy; level != null; level = level.parent()) {
      ScopeRows rows = level.rows();
      levels.set(distance++, rows != null && !rows.variables().isEmpty());
    }
    return levels;
  }

  private static Scope copy(Scope level) {
    Scope outer = level.parent();
    ScopeRows original = level.rows();
    ScopeRows rows = original == null ? null : new ScopeRows(original.source(), original.sides());
    Grouping grouping = level.grouping() == null ? null : new Grouping(level.compilation(), 0);
    return new Scope(
        level.compilation(),
        outer == null ? null : copy(outer),
        rows,
        level.clause(),
        grouping,
        null,
        false,
        level.withQueries(),
        level.path());
  }
}
