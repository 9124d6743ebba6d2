package io.winnow.core.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables in a folder, or the one table that a file is. Thread-safe. */
public interface Catalog extends AutoCloseable {
  /** The names as of now, sorted. No file is opened, so damaged tables are listed too. */
  List<String> tableNames();

  /** The table of exactly this name as its files are now, or null. Throws if it is damaged. */
  @Nullable Table table(String name);

  /** Forgets what it knows of its files. Cached blocks stay, for other catalogs. */
  @Override
  void close();
}
