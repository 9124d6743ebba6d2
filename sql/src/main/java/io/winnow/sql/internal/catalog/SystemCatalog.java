package io.winnow.sql.internal.catalog;

import io.winnow.sql.internal.setting.SessionSettings;
import java.util.List;

/** What one session's system tables and functions draw on. */
public record SystemCatalog(CatalogSource source, ObjectIds ids, SessionSettings settings) {
  /** The schemas of the search path that exist, without PostgreSQL's own. */
  public List<String> searchPath() {
    List<String> schemas = source.schemaNames();
    return settings.searchPath().stream()
        .map(name -> name.equals("$user") ? settings.identity().user() : name)
        .flatMap(name -> CatalogSnapshot.named(schemas, name, schema -> schema).stream())
        .distinct()
        .toList();
  }
}
