package io.winnow.sql.internal.catalog;

import com.google.common.base.Suppliers;
import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.sql.internal.setting.Identifiers;
import io.winnow.sql.internal.setting.SessionSettings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The schemas and tables as one execution of a statement sees them. Thread-safe. */
public final class CatalogSnapshot {
  static final List<String> SYSTEM_SCHEMAS =
      List.of(SystemTable.PG_CATALOG, SystemTable.INFORMATION_SCHEMA);

  /** Of the one role, which owns everything. */
  static final long USER_OID = 10;

  static final long DATABASE_OID = 16_383;

  private final SystemCatalog catalog;
  private final Dialect dialect;
  private final Cancellation cancellation;
  private final Supplier<Map<Long, CatalogEntry>> entries = Suppliers.memoize(this::list);
  private final Supplier<Map<String, List<CatalogEntry>>> byName =
      Suppliers.memoize(
          () ->
              entries().stream()
                  .collect(Collectors.groupingBy(entry -> entry.name().toLowerCase(Locale.ROOT))));
  private final Supplier<List<String>> searchPath = Suppliers.memoize(this::wholePath);

  public CatalogSnapshot(SystemCatalog catalog, Dialect dialect, Cancellation cancellation) {
    this.catalog = catalog;
    this.dialect = dialect;
    this.cancellation = cancellation;
  }

  /** The one that is spelt so, or else one that differs in letter case. */
  static <T> Optional<T> named(List<T> candidates, String name, Function<T, String> nameOf) {
    return candidates.stream()
        .filter(each -> nameOf.apply(each).equals(name))
        .findFirst()
        .or(
            () ->
                candidates.stream()
                    .filter(each -> nameOf.apply(each).equalsIgnoreCase(name))
                    .findFirst());
  }

  private Map<Long, CatalogEntry> list() {
    Map<Long, CatalogEntry> found = new LinkedHashMap<>();
    for (String schema : catalog.source().schemaNames()) {
      for (CatalogSource.Description table : catalog.source().describe(schema)) {
        cancellation.check();
        CatalogEntry entry = CatalogEntry.of(catalog.ids().of(schema, table.name()), schema, table);
        found.put(entry.oid(), entry);
      }
    }
    SystemTable.all().forEach(table -> found.put(table.oid(), CatalogEntry.of(table)));
    return found;
  }

  private List<String> wholePath() {
    List<String> path = new ArrayList<>(catalog.searchPath());
    path.add(SystemTable.PG_CATALOG);
    if (settings().searchPath().contains(SystemTable.INFORMATION_SCHEMA)) {
      path.add(SystemTable.INFORMATION_SCHEMA);
    }
    return path;
  }

  SessionSettings settings() {
    return catalog.settings();
  }

  String user() {
    return settings().identity().user();
  }

  String database() {
    return settings().identity().database();
  }

  Dialect dialect() {
    return dialect;
  }

  Cancellation cancellation() {
    return cancellation;
  }

  List<String> userSearchPath() {
    return catalog.searchPath();
  }

  List<String> schemas() {
    return Stream.concat(catalog.source().schemaNames().stream(), SYSTEM_SCHEMAS.stream())
        .distinct()
        .toList();
  }

  long schemaOid(String schema) {
    return catalog.ids().of(schema);
  }

  Collection<CatalogEntry> entries() {
    return entries.get().values();
  }

  @Nullable CatalogEntry entry(long oid) {
    return entries.get().get(oid);
  }

  /** The table that a name such as {@code public."Orders"} stands for. */
  @Nullable CatalogEntry entry(String written) {
    List<String> parts = Identifiers.split(written, '.');
    int last = parts.size() - 1;
    return find(
        last == 0
            ? searchPath.get()
            : named(schemas(), parts.get(last - 1), schema -> schema).stream().toList(),
        parts.get(last));
  }

  /** Whether its name finds it with no schema. */
  boolean isVisible(CatalogEntry entry) {
    return entry.equals(find(searchPath.get(), entry.name()));
  }

  private @Nullable CatalogEntry find(List<String> schemas, String name) {
    List<CatalogEntry> alike = byName.get().getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
    return schemas.stream()
        .flatMap(
            schema ->
                named(
                    alike.stream().filter(entry -> entry.schema().equals(schema)).toList(),
                    name,
                    CatalogEntry::name)
                    .stream())
        .findFirst()
        .orElse(null);
  }
}
