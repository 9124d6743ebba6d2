package io.winnow.engine.internal.operator.aggregate;

/** Of the entries of several threads' tables that have equal keys, one is the owner. */
interface GroupOwners {
  /** Writes the entries in a range that are owners, and returns how many there are. */
  int listOwners(int table, int from, int to, int[] entries);
}
