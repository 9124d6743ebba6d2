package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import io.winnow.adapter.internal.schema.WinnowTable;
import io.winnow.adapter.internal.types.WinnowTypeFactory;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Accents;
import io.winnow.core.internal.type.Field;
import io.winnow.sql.internal.catalog.CatalogSnapshot;
import io.winnow.sql.internal.catalog.SystemCatalog;
import io.winnow.sql.internal.catalog.SystemTable;
import io.winnow.sql.internal.catalog.SystemTableScan;
import io.winnow.sql.internal.database.DatabaseTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.linq4j.tree.TableExpressionFactory;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.ViewExpanders;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.prepare.RelOptTableImpl;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schemas;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.LongSchemaVersion;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Finds the tables, views and functions of a session's schemas, as they are for one statement. */
final class StatementCatalog {
  private final CalciteSchema root;
  private final RelDataTypeFactory types;
  private final Map<List<String>, RelOptTable> tables = new HashMap<>();
  private final Map<List<String>, CalciteCatalogReader> readers = new HashMap<>();
  private final Map<List<String>, CallChecker> checkers = new HashMap<>();
  private final Set<View> viewsBeingBound = new HashSet<>();

  private final SystemCatalog system;
  private final Cancellation cancellation;
  private @Nullable CatalogSnapshot snapshot;

  StatementCatalog(
      CalciteSchema root,
      SystemCatalog system,
      RelDataTypeFactory types,
      Cancellation cancellation) {
    this.system = system;
    this.cancellation = cancellation;
    this.root = root.createSnapshot(new LongSchemaVersion(0));
    this.types = types;
  }

  @Nullable NamedRows table(SqlIdentifier name, boolean isExact, Scope scope) {
    CalciteSchema.TableEntry entry = find(name, isExact, scope, StatementCatalog::table);
    if (entry != null) {
      NamedRows rows = scan(entry, scope);
      boolean hidesLast =
          entry.getTable() instanceof WinnowTable
              && AlgebraFactory.width(rows.rel()) > rows.columns().all().size();
      return rows.asTable(entry.path(), name.getParserPosition(), hidesLast);
    } else if (name.names.size() == 3
        && Name.of(name, 0, isExact, scope.dialect())
            .matches(system.settings().identity().database())) {
      NamedRows rows = table(name.getComponent(1, 3), isExact, scope);
      return rows == null
          ? null
          : rows.named(
              Stream.concat(Stream.of(name.names.get(0)), rows.tables().get(0).path().stream())
                  .toList(),
              name.getParserPosition());
    }
    return systemTable(name, scope);
  }

  /** What the catalog's tables and functions read. It serves only one execution. */
  CatalogSnapshot snapshot() {
    if (snapshot == null) {
      snapshot = new CatalogSnapshot(system, WinnowTypeFactory.dialectOf(types), cancellation);
    }
    return snapshot;
  }

  boolean holdsForOneExecution() {
    return snapshot != null;
  }

  private @Nullable NamedRows systemTable(SqlIdentifier name, Scope scope) {
    List<String> path = name.names.stream().map(Accents::fold).toList();
    String last = Util.last(path);
    SystemTable table = path.size() == 2 ? SystemTable.find(path.get(0), last) : null;
    if (name.isSimple() && last.startsWith("pg_")) {
      table = SystemTable.find(SystemTable.PG_CATALOG, last);
    } else if (name.isSimple()
        && system.settings().searchPath().contains(SystemTable.INFORMATION_SCHEMA)) {
      table = SystemTable.find(SystemTable.INFORMATION_SCHEMA, last);
    }
    if (table == null) {
      return null;
    }
    SystemTableScan rows = new SystemTableScan(table, snapshot());
    List<String> names = List.of(table.schema(), table.name());
    RelOptTable all =
        RelOptTableImpl.create(
            null, rows.getRowType(types), names, rows, (TableExpressionFactory) type -> null);
    return NamedRows.of(scan(all, scope).rel(), table.fields().stream().map(Field::name).toList())
        .asTable(names, name.getParserPosition(), true);
  }

  /**
   * Why a column that the SQL names cannot be read; null if there is no such column. It has no true
   * type, and so may be what the SQL was refused for.
   */
  @Nullable WinnowException unreadableColumn(String sql) {
    String folded = Accents.fold(sql);
    for (RelOptTable scanned : tables.values()) {
      WinnowTable table = scanned.unwrap(WinnowTable.class);
      List<String> names = scanned.getRowType().getFieldNames();
      for (int column = 0; table != null && column < names.size(); column++) {
        WinnowException failure = table.asPlanned().columnFailure(column);
        if (failure != null
            && Pattern.compile(
                    "(?<!\\w)" + Pattern.quote(Accents.fold(names.get(column))) + "(?!\\w)")
                .matcher(folded)
                .find()) {
          return failure;
        }
      }
    }
    return null;
  }

  /** One that the model declares. */
  @Nullable RelDataType type(SqlIdentifier name, Scope scope) {
    CalciteSchema.TypeEntry entry =
        find(name, false, scope, (schema, last) -> find(last, schema::getType));
    return entry == null ? null : entry.getType().apply(types);
  }

  /** Looks in the scope's schema, then from the root, and then along the search path. */
  private <T> @Nullable T find(
      SqlIdentifier name,
      boolean isExact,
      Scope scope,
      BiFunction<CalciteSchema, Name, @Nullable T> member) {
    int last = name.names.size() - 1;
    List<List<String>> paths = new ArrayList<>(List.of(scope.path(), List.of()));
    if (system.settings().searchPath().size() > 1) {
      system.searchPath().forEach(schema -> paths.add(List.of(schema)));
    }
    for (List<String> path : paths) {
      CalciteSchema schema =
          SqlValidatorUtil.getSchema(root, path, SqlNameMatchers.withCaseSensitive(false));
      for (int i = 0; i < last && schema != null; i++) {
        schema = find(Name.of(name, i, isExact, scope.dialect()), schema::getSubSchema);
      }
      T found =
          schema == null
              ? null
              : member.apply(schema, Name.of(name, last, isExact, scope.dialect()));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static CalciteSchema.@Nullable TableEntry table(CalciteSchema schema, Name name) {
    CalciteSchema.TableEntry entry = find(name, schema::getTable);
    return entry != null ? entry : find(name, schema::getTableBasedOnNullaryFunction);
  }

  private static <T> @Nullable T find(Name name, BiFunction<String, Boolean, @Nullable T> lookup) {
    T exact = lookup.apply(name.text(), true);
    return exact != null || name.isExact() ? exact : lookup.apply(name.text(), false);
  }

  private NamedRows scan(CalciteSchema.TableEntry entry, Scope scope) {
    Table table = entry.getTable();
    if (table instanceof View view) {
      BoundQuery rows = view(view, scope.compilation());
      return NamedRows.of(rows.rel(), View.uniqueNames(rows));
    }
    if (table instanceof WinnowTable files) {
      RelOptTable all =
          tables.computeIfAbsent(entry.path(), path -> engineTable(files.withFileName(), path));
      return NamedRows.of(
          scan(all, scope).rel(), files.asPlanned().fields().stream().map(Field::name).toList());
    }
    Table database = DatabaseTable.inPlaceOf(table);
    return scan(
        tables.computeIfAbsent(
            entry.path(),
            path ->
                database instanceof DatabaseTable
                    ? engineTable(database, path)
                    : RelOptTableImpl.create(
                        reader(scope.path()), table.getRowType(types), entry, null)),
        scope);
  }

  /** Only Calcite's rules need the reader, whose classes are slow to load. */
  private RelOptTable engineTable(Table table, List<String> path) {
    return RelOptTableImpl.create(null, table.getRowType(types), table, ImmutableList.copyOf(path));
  }

  NamedRows macro(List<String> names, Table table, Scope scope) {
    CalciteSchema schema = Schemas.subSchema(root, Util.skipLast(names));
    TableExpressionFactory expression =
        type ->
            Schemas.getTableExpression(
                requireNonNull(schema).plus(), Util.last(names), table, type);
    return scan(
        RelOptTableImpl.create(null, table.getRowType(types), names, table, expression), scope);
  }

  private NamedRows scan(RelOptTable table, Scope scope) {
    RelOptTable.ViewExpander views =
        (rowType, sql, path, viewPath) ->
            RelRoot.of(
                view(
                        new View(Util.last(table.getQualifiedName()), sql, path, root, system),
                        scope.compilation())
                    .rel(),
                SqlKind.SELECT);
    return NamedRows.of(
        table.toRel(ViewExpanders.toRelContext(views, scope.algebra().cluster())),
        table.getRowType().getFieldNames());
  }

  BoundQuery view(View view, Compilation compilation) {
    if (!viewsBeingBound.add(view)) {
      throw new WinnowException(SqlState.INVALID_QUERY, "It refers to itself.");
    }
    try {
      return view.bind(compilation);
    } finally {
      viewsBeingBound.remove(view);
    }
  }

  /** Those that the model declares under the name that the call has. */
  List<SqlOperator> functions(SqlCall call, List<String> path) {
    List<SqlOperator> found = new ArrayList<>(0);
    if (call.getOperator() instanceof SqlUnresolvedFunction function
        && declaresFunctions(path, function.getNameAsId())) {
      CalciteCatalogReader reader = reader(path);
      reader.lookupOperatorOverloads(
          function.getNameAsId(), null, SqlSyntax.FUNCTION, found, reader.nameMatcher());
    }
    return found;
  }

  private boolean declaresFunctions(List<String> path, SqlIdentifier name) {
    CalciteSchema schema =
        SqlValidatorUtil.getSchema(root, path, SqlNameMatchers.withCaseSensitive(false));
    return !name.isSimple()
        || !root.getFunctionNames().isEmpty()
        || (schema != null && !schema.getFunctionNames().isEmpty());
  }

  CallChecker checker(List<String> path, TermFactory terms) {
    return checkers.computeIfAbsent(
        path, key -> new CallChecker(reader(path), reader(path), terms));
  }

  private CalciteCatalogReader reader(List<String> path) {
    return readers.computeIfAbsent(
        path,
        key ->
            new CalciteCatalogReader(
                root,
                path,
                types,
                CalciteConnectionConfig.DEFAULT.set(
                    CalciteConnectionProperty.CASE_SENSITIVE, "false")));
  }

  List<String> tableNames() {
    return root.getSubSchemaMap().values().stream()
        .flatMap(schema -> schema.tables().getNames(LikePattern.any()).stream())
        .toList();
  }

  List<String> functionNames() {
    return root.getSubSchemaMap().values().stream()
        .flatMap(schema -> schema.getFunctionNames().stream())
        .toList();
  }
}
