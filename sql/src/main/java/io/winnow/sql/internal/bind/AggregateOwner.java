package io.winnow.sql.internal.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
    search.subQueries.forEach(
        query -> scope.compilation().asTrial(() -> search.trySubQuery(query)));
    for (Scope level = scope; level != null; level = level.parent()) {
      if (search.read.contains(level.rows())) {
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
  private void trySubQuery(SqlNode query) {
    Map<ScopeRows, ScopeRows> originals = new HashMap<>();
    QueryBinder.bind(query, copy(scope, originals));
    originals.forEach(
        (copy, original) -> {
          if (!copy.variables().isEmpty()) {
            read.add(original);
          }
        });
  }

  private static Scope copy(Scope level, Map<ScopeRows, ScopeRows> originals) {
    Scope outer = level.parent();
    ScopeRows original = level.rows();
    ScopeRows rows = null;
    if (original != null) {
      rows = new ScopeRows(original.source(), original.sides());
      originals.put(rows, original);
    }
    Grouping grouping = level.grouping() == null ? null : new Grouping(level.compilation(), 0);
    return new Scope(
        level.compilation(),
        outer == null ? null : copy(outer, originals),
        rows,
        level.clause(),
        grouping,
        null,
        false,
        level.withQueries(),
        level.path());
  }
}
