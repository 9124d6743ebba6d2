package io.winnow.adapter.internal.option;

import io.winnow.engine.internal.plan.FilterStrategy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of a connection, which are also the operands of a model's schema. */
public enum Option {
  STRATEGY("strategy", "How a filter's predicates are ordered. The default is auto."),
  THREADS("threads", "How many threads a query may use. The default is one for each processor."),
  SKIPPING("skipping", "Whether block statistics may skip data. The default is true."),
  REUSE_FILTERS(
      "reuseFilters",
      "Whether the answers of costly predicates are kept for later queries. The default is true."),
  MEMORY_LIMIT(
      "memoryLimit",
      "What one query may hold in memory for joins, groups and sorts, such as 512MB."
          + " The default is half of the Java heap."),
  TEMP_DIRECTORY(
      "tempDirectory",
      "The folder for rows that do not fit in memory. The default is the JVM's temporary folder."),
  SPILL_LIMIT(
      "spillLimit",
      "What one query may hold on disk, such as 10GB, or 0 to fail in place of spilling. The default is nine tenths of the free space."),
  CACHE_SIZE(
      "cacheSize",
      "What the JVM may hold of columns that are read often, such as 2GB, or 0 for no cache."
          + " The default is a quarter of the Java heap."),
  TIME_ZONE(
      "timeZone", "The zone in which timestamps with and without a zone meet. The default is UTC."),
  DIALECT(
      "dialect", "Set postgresql for a tool that writes PostgreSQL's SQL. The default is winnow.");

  private final String key;
  private final String description;

  Option(String key, String description) {
    this.key = key;
    this.description = description;
  }

  public String key() {
    return key;
  }

  public String description() {
    return description;
  }

  /** The allowed values; empty if they are not a fixed list. */
  public List<String> choices() {
    return switch (this) {
      case STRATEGY -> Stream.of(FilterStrategy.values()).map(FilterStrategy::optionValue).toList();
      case SKIPPING, REUSE_FILTERS -> List.of("true", "false");
      case DIALECT -> List.of("winnow", "postgresql");
      default -> List.of();
    };
  }

  /** The option of this key, in any letter case; null if there is none. */
  public static @Nullable Option find(String key) {
    for (Option option : values()) {
      if (option.key.equalsIgnoreCase(key.strip())) {
        return option;
      }
    }
    return null;
  }
}
