package io.winnow.sql.internal.session;

import io.winnow.adapter.internal.schema.WinnowSchema;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.adapter.internal.types.WinnowTypeFactory;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.text.Spelling;
import io.winnow.core.internal.type.Field;
import io.winnow.sql.internal.bind.QueryErrors;
import io.winnow.sql.internal.bind.View;
import io.winnow.sql.internal.catalog.CatalogSource;
import io.winnow.sql.internal.catalog.ObjectIds;
import io.winnow.sql.internal.catalog.SystemCatalog;
import io.winnow.sql.internal.database.DatabaseTable;
import io.winnow.sql.internal.model.LoadedModel;
import io.winnow.sql.internal.model.ModelView;
import io.winnow.sql.internal.parse.Keywords;
import io.winnow.sql.internal.setting.Identifiers;
import io.winnow.sql.internal.setting.SessionSettings;
import io.winnow.sql.internal.setting.Setting;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.lookup.LikePattern;
import org.jspecify.annotations.Nullable;

/** A session's schemas, which Calcite holds. */
final class SchemaCatalog implements SessionCatalog, CatalogSource {
  private final CalciteSchema root;
  private final SystemCatalog system;

  SchemaCatalog() {
    this(
        CalciteSchema.createRootSchema(false, false),
        new ObjectIds(),
        new SessionSettings(ZoneOffset.UTC, null));
  }

  private SchemaCatalog(CalciteSchema root, ObjectIds ids, SessionSettings settings) {
    this.root = root;
    this.system = new SystemCatalog(this, ids, settings);
  }

  /** The same schemas, for a session with settings of its own. */
  SchemaCatalog share(ZoneId zone) {
    return new SchemaCatalog(root, system.ids(), new SessionSettings(zone, currentSchema()));
  }

  SystemCatalog system() {
    return system;
  }

  CalciteSchema root() {
    return root;
  }

  void load(LoadedModel model) {
    for (ModelView view : model.views()) {
      List<String> path = view.path() != null ? view.path() : List.of(view.schema());
      schema(view.schema()).add(view.name(), new View(view.name(), view.sql(), path, root, system));
    }
    String initial = model.defaultSchema();
    if (initial != null || schemaNames().size() == 1) {
      setCurrentSchema(initial != null ? initial : schemaNames().get(0));
    }
  }

  /** The current schema comes first. */
  List<WinnowSchema> winnowSchemas() {
    List<WinnowSchema> found = new ArrayList<>();
    for (CalciteSchema schema : root.getSubSchemaMap().values()) {
      if (schema.schema instanceof WinnowSchema ours) {
        found.add(schema.name.equals(currentSchema()) ? 0 : found.size(), ours);
      }
    }
    return found;
  }

  @Override
  public List<String> schemaNames() {
    return List.copyOf(root.getSubSchemaMap().keySet());
  }

  @Override
  public @Nullable String currentSchema() {
    return system.searchPath().stream().findFirst().orElse(null);
  }

  @Override
  public void setCurrentSchema(String schema) {
    system.settings().set(Setting.SEARCH_PATH, Identifiers.quote(schema(schema).name), false);
  }

  @Override
  public List<TableEntry> tables(String schemaName) {
    CalciteSchema schema = schema(schemaName);
    return guarded(
        () -> {
          Set<String> files =
              schema.schema instanceof WinnowSchema ours
                  ? ours.tables().getNames(LikePattern.any())
                  : Set.of();
          return schema.tables().getNames(LikePattern.any()).stream()
              .sorted()
              .map(
                  name ->
                      new TableEntry(
                          name,
                          !files.contains(name)
                              && table(schema, name).getJdbcTableType() == Schema.TableType.VIEW))
              .toList();
        });
  }

  /** Finding each table of a folder by its name would list the folder once for each. */
  @Override
  public List<Description> describe(String schemaName) {
    CalciteSchema schema = schema(schemaName);
    Map<String, Supplier<Table>> files =
        schema.schema instanceof WinnowSchema ours ? ours.catalog().tables() : Map.of();
    List<Description> all = new ArrayList<>();
    for (TableEntry entry : tables(schemaName)) {
      String name = entry.name();
      Supplier<Table> file = files.get(name);
      all.add(
          file != null
              ? new Description(
                  name, false, null, () -> file.get().fields(), () -> file.get().rowCount())
              : new Description(
                  name,
                  entry.isView(),
                  guarded(() -> table(schema, name)) instanceof View view ? view.sql() : null,
                  () -> columns(schemaName, name),
                  () -> -1L));
    }
    return all;
  }

  @Override
  public List<Field> columns(String schema, String table) {
    return guarded(
        () -> TypeMapping.fields(table(schema(schema), table).getRowType(new WinnowTypeFactory())));
  }

  @Override
  public List<LeftOutFile> leftOutFiles() {
    return winnowSchemas().stream()
        .flatMap(schema -> schema.leftOutFiles().stream())
        .distinct()
        .toList();
  }

  @Override
  public List<String> functionNames(String schema) {
    return List.copyOf(schema(schema).getFunctionNames());
  }

  @Override
  public List<String> reservedWords() {
    return Keywords.reservedWords();
  }

  void close() {
    winnowSchemas().forEach(WinnowSchema::close);
  }

  private CalciteSchema schema(String name) {
    CalciteSchema exact = root.getSubSchema(name, true);
    CalciteSchema schema = exact != null ? exact : root.getSubSchema(name, false);
    if (schema == null) {
      throw new WinnowException(
          SqlState.UNKNOWN_TABLE,
          "There is no schema \"" + name + "\"." + Spelling.suggestion(name, schemaNames()));
    }
    return schema;
  }

  private static org.apache.calcite.schema.Table table(CalciteSchema schema, String name) {
    CalciteSchema.TableEntry entry = schema.getTable(name, true);
    if (entry == null) {
      throw new WinnowException(SqlState.UNKNOWN_TABLE, "There is no table \"" + name + "\".");
    }
    return DatabaseTable.inPlaceOf(entry.getTable());
  }

  /** Other adapters fail in their own ways. */
  private static <T> T guarded(Supplier<T> lookup) {
    try {
      return lookup.get();
    } catch (RuntimeException e) {
      throw QueryErrors.explain(e);
    }
  }
}
