package io.winnow.core.internal.column;

/** A dictionary column whose positions are bit planes. No entry of its dictionary is NULL. */
public interface SlicedDictionaryColumn extends DictionaryColumn {
  /** Each row's position plus one, and 0 for NULL. */
  BitPlanes planes();
}
