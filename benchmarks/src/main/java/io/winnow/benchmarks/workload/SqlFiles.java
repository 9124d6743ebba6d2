package io.winnow.benchmarks.workload;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** Reads SQL from the class path. */
public final class SqlFiles {
  private SqlFiles() {}

  public static String text(Class<?> neighbour, String name) throws IOException {
    try (InputStream text = neighbour.getResourceAsStream(name)) {
      if (text == null) {
        throw new NoSuchFileException(name, null, "it is not on the class path");
      }
      return new String(text.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** The lines that are neither blank nor comments. */
  public static List<String> lines(Class<?> neighbour, String name) throws IOException {
    return text(neighbour, name)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("--"))
        .toList();
  }
}
