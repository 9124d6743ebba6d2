package io.winnow.core.internal.table;

import java.util.List;

/**
 * Names a test whose answer for a row depends on nothing but the row.
 *
 * @param test equal only to what gives the same answers, with a quick hash
 * @param columns those of the table that it reads
 * @param sizeBytes what the test takes on the heap
 */
public record LeafKey(Object test, List<Integer> columns, long sizeBytes) {}
