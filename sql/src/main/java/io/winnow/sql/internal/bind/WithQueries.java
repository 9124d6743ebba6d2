package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.adapter.internal.rel.WithQuery;
import io.winnow.core.internal.error.SqlState;
import io.winnow.sql.internal.parse.Limits;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** The queries that one WITH names. Each is bound once, and all its readers share its rows. */
final class WithQueries {
  private static final class Entry {
    final SqlWithItem item;
    @Nullable BoundQuery rows;
    int height;
    boolean isBeingBound;

    /** The rows of the last round, while the recursive term is bound. */
    @Nullable Supplier<BoundQuery> workingTable;

    Entry(SqlWithItem item) {
      this.item = item;
    }
  }

  private final NameIndex<Entry> entries =
      new NameIndex<>(new ArrayList<>(), entry -> entry.item.name.getSimple());
  private final Scope outer;

  /** How many are being bound because one read the next before its turn. */
  private int waiting;

  private WithQueries(Scope outer) {
    this.outer = outer;
  }

  /** The scope of the query that follows the list. */
  static Scope declare(SqlWith with, Scope outer) {
    WithQueries queries = new WithQueries(outer);
    List<Entry> all = with.withList.stream().map(item -> new Entry((SqlWithItem) item)).toList();
    // With RECURSIVE each sees all the others, and without it only those before.
    boolean isRecursive = all.get(0).item.recursive.booleanValue();
    if (isRecursive) {
      all.forEach(queries::add);
    }
    for (Entry entry : all) {
      queries.bind(entry);
      if (!isRecursive) {
        queries.add(entry);
      }
    }
    return outer.with(queries);
  }

  private void add(Entry entry) {
    SqlIdentifier name = entry.item.name;
    if (!entries
        .find(new Name(name.getSimple(), outer.dialect() == Dialect.POSTGRESQL))
        .isEmpty()) {
      throw new StatementException(
          SqlState.INVALID_QUERY, name, "WITH names '" + name.getSimple() + "' twice.");
    }
    entries.all().add(entry);
  }

  /** Null if no WITH around the scope has the name. */
  static @Nullable NamedRows find(SqlIdentifier name, boolean isExact, Scope scope) {
    for (WithQueries level = scope.withQueries();
        level != null && name.isSimple();
        level = level.outer.withQueries()) {
      List<Entry> found = level.entries.find(Name.of(name, 0, isExact, scope.dialect()));
      if (!found.isEmpty()) {
        BoundQuery rows = level.read(found.get(0), name);
        return NamedRows.of(rows.rel(), rows.names())
            .named(found.get(0).item.name.names, name.getParserPosition());
      }
    }
    return null;
  }

  static List<String> names(Scope scope) {
    List<String> names = new ArrayList<>();
    for (WithQueries level = scope.withQueries();
        level != null;
        level = level.outer.withQueries()) {
      level.entries.all().forEach(entry -> names.add(entry.item.name.getSimple()));
    }
    return names;
  }

  private BoundQuery read(Entry entry, SqlIdentifier name) {
    if (entry.workingTable != null) {
      return entry.workingTable.get();
    } else if (entry.isBeingBound) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          name,
          "'"
              + name.getSimple()
              + "' can read itself only in the last query of its own UNION or UNION ALL.");
    }
    bind(entry);
    outer.compilation().reads(entry.height);
    BoundQuery rows = requireNonNull(entry.rows);
    ((WithQuery) rows.rel()).addReader();
    return rows;
  }

  private void bind(Entry entry) {
    if (entry.rows != null) {
      return;
    } else if (++waiting > Limits.NESTING) {
      throw Limits.exceeded(
          entry.item.getParserPosition(),
          Limits.NESTING,
          "WITH queries that each read a later one");
    }
    entry.isBeingBound = true;
    entry.height =
        outer
            .compilation()
            .measureApart(
                () ->
                    entry.rows =
                        marked(named(entry, rows(entry, entry.item.query, outer.with(this)))));
    entry.isBeingBound = false;
    waiting--;
  }

  private static BoundQuery marked(BoundQuery query) {
    return new BoundQuery(new WithQuery(query.rel()), query.names());
  }

  private static BoundQuery named(Entry entry, BoundQuery query) {
    SqlNodeList columns = entry.item.columnList;
    return new BoundQuery(
        query.rel(),
        columns == null
            ? query.names()
            : BoundQuery.renamed(query.names(), columns, entry.item.name));
  }

  private static BoundQuery rows(Entry entry, SqlNode query, Scope scope) {
    if (query instanceof SqlWith with) {
      return rows(entry, with.body, declare(with, scope));
    } else if (!entry.item.recursive.booleanValue() || query.getKind() != SqlKind.UNION) {
      return QueryBinder.bind(query, scope);
    }
    SqlCall union = (SqlCall) query;
    List<BoundQuery> terms = new ArrayList<>();
    Util.skipLast(union.getOperandList()).forEach(term -> terms.add(QueryBinder.bind(term, scope)));
    RecursionBinder recursion =
        new RecursionBinder(
            union,
            named(entry, QueryBinder.setOperation(union, terms, scope)),
            entry.item.name.getSimple(),
            scope);
    entry.workingTable = recursion::workingTable;
    BoundQuery rows = recursion.bind(terms);
    entry.workingTable = null;
    return rows;
  }
}
