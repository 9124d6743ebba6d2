package io.winnow.core.internal.table;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tables in a folder, or the one table that a file is. Thread-safe. */
public interface Catalog extends AutoCloseable {
  /** The names as of now, sorted. No file is opened, so damaged tables are listed too. */
  List<String> tableNames();

  /** The table of exactly this name as its files are now, or null. Throws if no file is sound. */
  @Nullable Table table(String name);

  /** Every table by its name, for one look at the folder. Each is opened when it is asked for. */
  Map<String, Supplier<Table>> tables();

  /** All that there are, in the order of their paths. It searches every folder. */
  List<LeftOutFile> leftOutFiles();

  /** For each name that would be a table's if its files were Arrow, the first of those files. */
  Map<String, LeftOutFile> leftOutTables();

  /** Forgets what it knows of its files. Cached blocks stay, for other catalogs. */
  @Override
  void close();
}
