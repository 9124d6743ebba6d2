package io.winnow.spark.internal.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.store.internal.format.FileSchema;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.scan.DataFile;
import io.winnow.store.internal.scan.TableFile;
import io.winnow.store.internal.scan.TableSchema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The paths of a table and the Hadoop settings that reach them, on the driver. Thread-safe. */
public final class Location {
  private static final Logger LOG = LoggerFactory.getLogger(Location.class);
  private static final ByteRange NO_BATCHES = new ByteRange(0, 0);

  private final SparkSession session = SparkSession.active();
  private final Configuration configuration = session.sessionState().newHadoopConf();
  private final List<String> paths;
  private final CaseInsensitiveStringMap options;
  private final FileOptions fileOptions;
  private @Nullable Broadcast<SerializableConfiguration> broadcast;

  /** Options also act as Hadoop settings, as they do for Spark's own file sources. */
  public Location(CaseInsensitiveStringMap options) {
    paths = pathsIn(options);
    this.options = options;
    fileOptions = new FileOptions(options);
    options
        .asCaseSensitiveMap()
        .forEach(
            (key, value) -> {
              if (value != null) {
                configuration.set(key, value);
              }
            });
  }

  private static List<String> pathsIn(CaseInsensitiveStringMap options) {
    List<String> paths = new ArrayList<>();
    if (options.containsKey("paths")) {
      try {
        paths.addAll(List.of(new ObjectMapper().readValue(options.get("paths"), String[].class)));
      } catch (JsonProcessingException e) {
        throw new WinnowException(
            SqlState.INVALID_ARGUMENT,
            "The option paths is " + options.get("paths") + ". Give a JSON array of strings.",
            e);
      }
    }
    if (options.containsKey("path")) {
      paths.add(options.get("path"));
    }
    if (paths.isEmpty() || paths.contains("")) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "No path was given. Name an Arrow file, or a folder of them, in load(...) or after LOCATION.");
    }
    return List.copyOf(paths);
  }

  /** With the options of one scan, which go before the table's. */
  public Location with(CaseInsensitiveStringMap more) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(options.asCaseSensitiveMap());
    all.putAll(more.asCaseSensitiveMap());
    CaseInsensitiveStringMap merged = new CaseInsensitiveStringMap(all);
    return merged.equals(options) ? this : new Location(merged);
  }

  public FailurePolicy failurePolicy() {
    return fileOptions.failurePolicy();
  }

  /** The files as they are now. Those that look like data but are left out are logged. */
  public List<ListedFile> list() {
    Collection<LeftOutFile> leftOut = new ConcurrentLinkedDeque<>();
    List<ListedFile> files = list(leftOut);
    LeftOutFile.warnings(List.copyOf(leftOut)).forEach(LOG::warn);
    return files;
  }

  private List<ListedFile> list(Collection<LeftOutFile> leftOut) {
    return ParallelRequests.map(
            paths, path -> FileFinder.find(path, configuration, fileOptions, leftOut))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Merges the schemas of all files, and the keys of their folders. */
  public TableSchema inferSchema() {
    Collection<LeftOutFile> leftOut = new ConcurrentLinkedDeque<>();
    List<ListedFile> files = list(leftOut);
    if (files.isEmpty()) {
      throw new WinnowException(
          SqlState.UNKNOWN_TABLE,
          this
              + " has no file ending in .arrow, .arrows, .feather or .ipc that the options choose. "
              + (leftOut.isEmpty()
                  ? "Name one file, or give a schema."
                  : leftOut.iterator().next().message()));
    }
    List<TableFile> sound = readSound(files, NO_BATCHES);
    if (TableSchema.differInTypes(sound)) {
      // Only the batches tell which of the types have values.
      sound = readSound(files, ByteRange.ALL);
    }
    return TableSchema.merge(sound, files.stream().flatMap(file -> file.keys().stream()).toList());
  }

  /** A damaged file is left to the scans that do not prune it, unless no file is sound. */
  private List<TableFile> readSound(List<ListedFile> files, ByteRange batches) {
    Map<FileSchema, FileSchema> schemas = new ConcurrentHashMap<>();
    UnaryOperator<FileSchema> interner = schema -> schemas.computeIfAbsent(schema, same -> same);
    Map<ListedFile, WinnowException> failures = new ConcurrentHashMap<>();
    List<Optional<TableFile>> read =
        ParallelRequests.map(
            files,
            file -> {
              try {
                DataFile data =
                    DataFile.read(
                        FileVersion.of(file, () -> configuration).toStoredFile(),
                        batches,
                        interner);
                data.release();
                return Optional.of(new TableFile(data, file.keys()));
              } catch (WinnowException e) {
                failures.put(file, e);
                return Optional.empty();
              }
            });
    if (failures.size() == files.size()) {
      throw requireNonNull(failures.get(files.get(0)));
    }
    // A failure that may pass must not cost the table that file's columns.
    failures.values().stream()
        .filter(failure -> failure.state() == SqlState.IO_ERROR)
        .forEach(failurePolicy()::skipOrThrow);
    return read.stream().flatMap(Optional::stream).toList();
  }

  /** The Hadoop settings, sent to each executor once. */
  public synchronized Broadcast<SerializableConfiguration> sharedConfiguration() {
    if (broadcast == null) {
      broadcast =
          JavaSparkContext.fromSparkContext(session.sparkContext())
              .broadcast(new SerializableConfiguration(configuration));
    }
    return broadcast;
  }

  @Override
  public String toString() {
    return paths.get(0) + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
  }
}
