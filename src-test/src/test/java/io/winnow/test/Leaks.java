package io.winnow.test;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks which files this process holds, by a descriptor or by a mapping. Only Linux lists them;
 * elsewhere nothing is checked.
 */
public final class Leaks {
  private static final Path PROCESS = Path.of("/proc/self");

  private Leaks() {}

  static boolean canSee() {
    return Files.isDirectory(PROCESS);
  }

  /** Shows that {@link #assertNoneUnder} would notice this file if it were never let go. */
  public static void assertHeld(Path file) throws IOException {
    if (canSee()) {
      assertThat(heldUnder(file)).as("descriptors and mappings of %s", file).isNotEmpty();
    }
  }

  public static void assertNoneUnder(Path folder) throws IOException {
    if (canSee()) {
      assertThat(heldUnder(folder)).as("open files and mappings").isEmpty();
    }
  }

  private static List<String> heldUnder(Path path) throws IOException {
    String prefix = path.toRealPath().toString();
    List<String> held = new ArrayList<>(Files.readAllLines(PROCESS.resolve("maps")));
    try (Stream<Path> descriptors = Files.list(PROCESS.resolve("fd"))) {
      descriptors.map(Leaks::target).forEach(held::add);
    }
    return held.stream().filter(line -> line.contains(prefix)).toList();
  }

  private static String target(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }
}
