package io.winnow.store.internal.catalog;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the names of files and folders say. */
public final class FileNames {
  private static final List<String> EXTENSIONS = List.of(".arrow", ".arrows", ".feather", ".ipc");

  private static final Pattern PACKED =
      Pattern.compile("(?is)(.+)\\.(gz|gzip|zst|zstd|bz2|xz|lz4|br|snappy|zip|7z|tar|tgz)");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?is)(.+)\\.(parquet|parq|pq|csv|tsv|orc|avro|jsonl|ndjson|xlsx?)");
  private static final Pattern OTHER_ARROW_NAME =
      Pattern.compile("(?is)(.+)\\.(ftr|fea|feather2|arrow_stream)");

  private FileNames() {}

  public static String of(Path path) {
    Path name = path.getFileName();
    return name == null ? path.toString() : name.toString();
  }

  public static boolean hasArrowExtension(String name) {
    int dot = name.lastIndexOf('.');
    return dot > 0 && EXTENSIONS.contains(name.substring(dot).toLowerCase(Locale.ROOT));
  }

  static String withoutExtension(String name) {
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /** Hidden, or a marker or work in progress such as {@code _SUCCESS} and {@code _temporary}. */
  public static boolean isIgnored(String name) {
    return name.startsWith(".") || (name.startsWith("_") && name.indexOf('=') < 0);
  }

  /**
   * Whether a pattern that matches the name asks for just this kind of file, as {@code *.bin} does
   * and {@code *} does not.
   */
  public static boolean isAskedFor(String name, String pattern) {
    return !pattern.endsWith("*") || (name.indexOf('.') < 0 && !pattern.replace("*", "").isEmpty());
  }

  /** For a name that looks like data, without an Arrow extension: what to do. Otherwise null. */
  static @Nullable String remedy(String name, boolean isAskedFor) {
    Matcher packed = PACKED.matcher(name);
    String inner = packed.matches() ? packed.group(1) : name;
    Matcher other = OTHER_FORMAT.matcher(inner);
    if (other.matches()) {
      return conversion(other.group(2).toLowerCase(Locale.ROOT));
    } else if (packed.matches()) {
      return inner.toLowerCase(Locale.ROOT).endsWith(".json")
          ? conversion("jsonl")
          : "it is packed as a whole (."
              + packed.group(2)
              + "). Unpack it; to save space, write Arrow with LZ4 or ZSTD buffers";
    }
    return !isAskedFor && OTHER_ARROW_NAME.matcher(name).matches()
        ? "its name does not end in .arrow, .arrows, .feather or .ipc. Rename it"
        : null;
  }

  private static String conversion(String extension) {
    String format =
        switch (extension) {
          case "parq", "pq" -> "parquet";
          case "tsv" -> "csv";
          case "jsonl" -> "ndjson";
          case "xls", "xlsx" -> "excel";
          default -> extension;
        };
    String example =
        format.equals("orc")
            ? "pandas.read_orc(source).to_feather(target)"
            : "polars.read_%s(source%s).write_ipc(target)"
                .formatted(format, extension.equals("tsv") ? ", separator='\\t'" : "");
    return "it is a ."
        + extension
        + " file, and Winnow reads only Arrow. Convert it to Arrow IPC, as with "
        + example
        + " in Python";
  }

  /** The name of the table that a file which is left out would be. */
  static String stem(String name) {
    Matcher packed = PACKED.matcher(name);
    return withoutExtension(packed.matches() ? packed.group(1) : name);
  }
}
