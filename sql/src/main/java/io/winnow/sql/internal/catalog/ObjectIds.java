package io.winnow.sql.internal.catalog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each of the user's schemas and tables an OID, which all sessions on them then see. */
public final class ObjectIds {
  /** Clients take lower ones for PostgreSQL's own. */
  private static final long FIRST = 16_384;

  private final Map<List<String>, Long> ids =
      new HashMap<>(
          Map.of(
              List.of(SystemTable.PG_CATALOG),
              11L,
              List.of("public"),
              2200L,
              List.of(SystemTable.INFORMATION_SCHEMA),
              13_000L));

  /** Of a schema, or of a schema and a table. */
  synchronized long of(String... path) {
    return ids.computeIfAbsent(List.of(path), key -> FIRST + ids.size());
  }
}
