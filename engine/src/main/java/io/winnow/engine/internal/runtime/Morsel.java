package io.winnow.engine.internal.runtime;

/**
 * A run of neighbouring units that one thread reads.
 *
 * @param ordinal its place in the input's order
 */
record Morsel(int ordinal, long firstUnit, long endUnit) {}
