package io.winnow.sql.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A view as a model defines it. Calcite would expand it in its own dialect, so the caller does.
 *
 * @param path the schema in which the SQL's names are looked up; null for the view's own
 */
public record ModelView(String schema, String name, String sql, @Nullable List<String> path) {}
