package io.winnow.sql.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model holds besides the schemas that loading it added.
 *
 * @param defaultSchema the exact name of one of those schemas
 */
public record LoadedModel(@Nullable String defaultSchema, List<ModelView> views) {}
