package io.winnow.sql.internal.catalog;

import com.google.common.base.Suppliers;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table or a view, the user's or the system's. Its files are opened only for what is asked.
 *
 * @param columns none if it is damaged, so that one bad file hides no other table
 * @param rowCount negative if it is not known
 */
record CatalogEntry(
    long oid,
    String schema,
    String name,
    boolean isView,
    @Nullable String definition,
    Supplier<List<Field>> columns,
    Supplier<Long> rowCount) {
  static CatalogEntry of(SystemTable table) {
    return new CatalogEntry(
        table.oid(), table.schema(), table.name(), table.isView(), null, table::fields, () -> -1L);
  }

  static CatalogEntry of(long oid, String schema, CatalogSource.Description table) {
    return new CatalogEntry(
        oid,
        schema,
        table.name(),
        table.isView(),
        table.definition(),
        lazily(table.columns(), List.of()),
        lazily(table.rowCount(), -1L));
  }

  private static <T> Supplier<T> lazily(Supplier<T> lookup, T ifDamaged) {
    return Suppliers.memoize(
        () -> {
          try {
            return lookup.get();
          } catch (WinnowException e) {
            // A query on the table says what is wrong with it.
            return ifDamaged;
          }
        });
  }

  boolean isSystem() {
    return CatalogSnapshot.SYSTEM_SCHEMAS.contains(schema);
  }
}
