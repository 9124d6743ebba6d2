package io.winnow.spark.internal.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.format.FileSchema;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.StoredFile;
import io.winnow.store.internal.scan.DataFile;
import io.winnow.store.internal.scan.TableFile;
import io.winnow.store.internal.scan.TableSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** The paths of a table and the Hadoop settings that reach them, on the driver. Thread-safe. */
public final class Location {
  private static final ByteRange NO_BATCHES = new ByteRange(0, 0);

  private final SparkSession session = SparkSession.active();
  private final Configuration configuration = session.sessionState().newHadoopConf();
  private final List<String> paths;
  private @Nullable Broadcast<SerializableConfiguration> broadcast;

  /** Options also act as Hadoop settings, as they do for Spark's own file sources. */
  public Location(CaseInsensitiveStringMap options) {
    paths = pathsIn(options);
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

  /** The files as they are now. */
  public List<ListedFile> list() {
    return ParallelRequests.map(paths, path -> FileFinder.find(path, configuration)).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Merges the schemas of all files, and the keys of their folders. */
  public List<Field> inferFields() {
    List<ListedFile> files = list();
    if (files.isEmpty()) {
      throw new WinnowException(
          SqlState.UNKNOWN_TABLE,
          this
              + " has no file ending in .arrow, .arrows, .feather or .ipc. Name one file, or give a schema.");
    }
    Map<FileSchema, FileSchema> schemas = new ConcurrentHashMap<>();
    UnaryOperator<FileSchema> interner = schema -> schemas.computeIfAbsent(schema, same -> same);
    return TableSchema.of(
        ParallelRequests.map(
            files,
            file -> {
              StoredFile stored = FileVersion.of(file, () -> configuration).toStoredFile();
              DataFile data = DataFile.read(stored, NO_BATCHES, interner);
              data.release();
              return new TableFile(data, file.keys());
            }));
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
