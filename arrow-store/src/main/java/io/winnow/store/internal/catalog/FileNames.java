package io.winnow.store.internal.catalog;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What the names of files and folders say. */
public final class FileNames {
  private static final List<String> EXTENSIONS = List.of(".arrow", ".arrows", ".feather", ".ipc");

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
}
