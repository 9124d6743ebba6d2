package io.winnow.sql.internal.catalog;

import io.winnow.core.internal.type.Field;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The user's schemas, which the system tables describe. */
public interface CatalogSource {
  /**
   * A table or a view. Its suppliers throw if it is damaged.
   *
   * @param definition the query of a model's view; null for any other table
   * @param rowCount negative if only a query could tell
   */
  record Description(
      String name,
      boolean isView,
      @Nullable String definition,
      Supplier<List<Field>> columns,
      Supplier<Long> rowCount) {}

  List<String> schemaNames();

  /** Opens no data file. */
  List<Description> describe(String schema);
}
