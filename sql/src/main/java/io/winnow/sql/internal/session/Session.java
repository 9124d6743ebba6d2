package io.winnow.sql.internal.session;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.adapter.internal.option.Options;
import io.winnow.adapter.internal.rex.FunctionCompiler;
import io.winnow.adapter.internal.schema.WinnowSchema;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.sql.internal.bind.QueryErrors;
import io.winnow.sql.internal.catalog.SystemCatalog;
import io.winnow.sql.internal.model.ModelFiles;
import io.winnow.sql.internal.model.ModelText;
import io.winnow.sql.internal.setting.SessionSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.apache.calcite.jdbc.CalciteSchema;

/**
 * What a connection can see and run. Thread-safe. It and its queries fail only with {@link
 * WinnowException}.
 */
public final class Session implements AutoCloseable {
  private static final String ONLY_SCHEMA = "public";

  private final SchemaCatalog catalog;
  private final Options options;
  private final FunctionCompiler functions;
  private final boolean ownsSchemas;

  private Session(SchemaCatalog catalog, Options options) {
    this(catalog, options, new FunctionCompiler(), true);
  }

  private Session(
      SchemaCatalog schemas, Options options, FunctionCompiler functions, boolean ownsSchemas) {
    this.catalog = schemas.share(options.timeZone());
    this.options = options;
    this.functions = functions;
    this.ownsSchemas = ownsSchemas;
  }

  /** A folder or a file, as the schema {@code public}. */
  public static Session openPath(Path path, Map<String, String> options) {
    Options parsed = Options.parse(options);
    WarmUp.await();
    SchemaCatalog catalog = new SchemaCatalog();
    catalog.root().add(ONLY_SCHEMA, WinnowSchema.open(path, parsed));
    catalog.setCurrentSchema(ONLY_SCHEMA);
    if (!Files.isDirectory(path)) {
      // With its one file unreadable there is nothing to query, and a tool's connection test says
      // so.
      try {
        catalog.tables(ONLY_SCHEMA).forEach(table -> catalog.columns(ONLY_SCHEMA, table.name()));
      } catch (RuntimeException e) {
        catalog.close();
        throw e;
      }
    }
    return new Session(catalog, parsed);
  }

  /** A Calcite model file. The options override the operands of its Winnow schemas. */
  public static Session openModel(Path modelFile, Map<String, String> options) {
    return open(ModelText.of(modelFile), options);
  }

  /** The text of a model, whose paths are relative to the working folder. */
  public static Session openInlineModel(String text, Map<String, String> options) {
    return open(new ModelText(text, null), options);
  }

  private static Session open(ModelText model, Map<String, String> options) {
    Options parsed = Options.parse(options);
    WarmUp.await();
    SchemaCatalog catalog = new SchemaCatalog();
    try {
      catalog.load(ModelFiles.load(model, catalog.root().plus(), options));
    } catch (RuntimeException e) {
      catalog.close();
      throw QueryErrors.explain(e);
    }
    return new Session(
        catalog,
        catalog.winnowSchemas().stream().findFirst().map(WinnowSchema::options).orElse(parsed));
  }

  /** Another session on the same tables, with settings of its own. It lasts as long as this. */
  public Session share() {
    return new Session(catalog, options, functions, false);
  }

  /** Takes one statement, with JDBC escapes and perhaps a trailing semicolon and comments. */
  public PreparedQuery prepare(String sql, Cancellation cancellation) {
    return prepare(sql, List.of(), cancellation);
  }

  /**
   * @param declaredTypes of the first parameters; NULL's type where the statement is to tell
   */
  public PreparedQuery prepare(
      String sql, List<DataType> declaredTypes, Cancellation cancellation) {
    String schema = catalog.currentSchema();
    PreparedQuery query =
        new SessionQuery(
            this, sql, declaredTypes, schema == null ? List.of() : List.of(schema), cancellation);
    cancellation.check();
    return query;
  }

  public SessionCatalog catalog() {
    return catalog;
  }

  public SessionSettings settings() {
    return system().settings();
  }

  public ZoneId timeZone() {
    return settings().zone();
  }

  public Dialect dialect() {
    return options.dialect();
  }

  CalciteSchema root() {
    return catalog.root();
  }

  SystemCatalog system() {
    return catalog.system();
  }

  Options options() {
    return options;
  }

  FunctionCompiler functions() {
    return functions;
  }

  @Override
  public void close() {
    if (ownsSchemas) {
      catalog.close();
    }
  }
}
