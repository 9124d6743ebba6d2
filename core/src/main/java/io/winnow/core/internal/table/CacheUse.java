package io.winnow.core.internal.table;

/** Where a scan's values came from. The figures count one column of one block as one. */
public record CacheUse(long fromCache, long fromFiles) {
  public static final CacheUse NONE = new CacheUse(0, 0);

  public CacheUse plus(CacheUse other) {
    return new CacheUse(fromCache + other.fromCache, fromFiles + other.fromFiles);
  }
}
