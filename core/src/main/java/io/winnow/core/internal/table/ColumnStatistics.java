package io.winnow.core.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * What one column of one block holds. Every value that is not NULL lies between the boxed bounds in
 * {@link io.winnow.core.internal.type.ValueOrder}; long text may have looser, shorter bounds.
 *
 * @param minimum null when all rows are NULL or there is no bound
 * @param maximum null when all rows are NULL or there is no bound
 */
public record ColumnStatistics(
    @Nullable Object minimum, @Nullable Object maximum, int nullCount, int rowCount) {}
