package io.winnow.sql.internal.catalog;

import io.winnow.core.internal.type.Field;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The user's schemas, which the system tables describe. Arguments are exact names. */
public interface CatalogSource {
  List<String> schemaNames();

  /** For each name, whether it is a view's. Opens no data file. */
  Map<String, Boolean> tableNames(String schema);

  /** Throws if the table is damaged. */
  List<Field> columns(String schema, String table);

  /** Negative if only a query could tell. Throws if the table is damaged. */
  long rowCount(String schema, String table);

  /** The query of a model's view; null for any other table. */
  @Nullable String definition(String schema, String table);
}
