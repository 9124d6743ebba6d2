package io.winnow.spark.internal.files;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.store.internal.catalog.FileNames;
import io.winnow.store.internal.scan.FolderKey;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.FileSourceOptions;
import org.apache.spark.sql.catalyst.util.CaseInsensitiveMap;
import org.apache.spark.sql.catalyst.util.CaseInsensitiveMap$;
import org.apache.spark.sql.execution.datasources.PathFilterFactory;
import org.apache.spark.sql.execution.datasources.PathFilterStrategy;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** The options of Spark's own file sources that choose the files. */
public final class FileOptions {
  private final CaseInsensitiveMap<String> forSpark;
  private final List<PathFilterStrategy> filters;
  private final @Nullable String glob;
  private final @Nullable Boolean recursive;
  private final @Nullable Path basePath;

  FileOptions(CaseInsensitiveStringMap options) {
    forSpark =
        CaseInsensitiveMap$.MODULE$.apply(
            scala.collection.immutable.Map.from(
                CollectionConverters.asScala(options.asCaseSensitiveMap())));
    filters = CollectionConverters.asJava(PathFilterFactory.create(forSpark));
    glob = options.get("pathGlobFilter");
    recursive = flag(options, "recursiveFileLookup");
    basePath = options.containsKey("basePath") ? new Path(options.get("basePath")) : null;
    flag(options, FileSourceOptions.IGNORE_CORRUPT_FILES());
    flag(options, FileSourceOptions.IGNORE_MISSING_FILES());
  }

  /** Null if it is not given. */
  public static @Nullable Boolean flag(CaseInsensitiveStringMap options, String name) {
    try {
      return options.containsKey(name) ? Boolean.valueOf(options.getBoolean(name, false)) : null;
    } catch (IllegalArgumentException e) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "The option " + name + " is '" + options.get(name) + "'. Give true or false.",
          e);
    }
  }

  /** By pathGlobFilter, modifiedBefore and modifiedAfter. */
  boolean accepts(FileStatus file) {
    return filters.stream().allMatch(filter -> filter.accept(file));
  }

  boolean asksFor(String name) {
    return glob != null && FileNames.isAskedFor(name, glob);
  }

  boolean enters(String folder) {
    return recursive == null || recursive || FolderKey.parse(folder) != null;
  }

  boolean readsKeys() {
    return recursive == null || !recursive;
  }

  @Nullable Path basePath() {
    return basePath;
  }

  /** The session's settings as they are now count where the options are silent. */
  FailurePolicy failurePolicy() {
    FileSourceOptions now = new FileSourceOptions(forSpark);
    return new FailurePolicy(now.ignoreCorruptFiles(), now.ignoreMissingFiles());
  }
}
