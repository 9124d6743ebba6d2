package io.winnow.engine.internal.key;

/**
 * The order of some rows.
 *
 * @param rows their numbers, from the first to the last
 * @param tiedKeys for each place after the first, on how many leading keys its row ties with the
 *     one before
 */
public record SortedOrder(int[] rows, int[] tiedKeys) {}
