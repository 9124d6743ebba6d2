package io.winnow.test.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The product's modules, as the build has left them. */
final class Modules {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  static final List<String> FOLDERS =
      List.of(
          "core",
          "predicates",
          "arrow-store",
          "engine",
          "planner",
          "adapter",
          "sql",
          "jdbc-driver",
          "server",
          "cli",
          "spark");

  private Modules() {}

  static List<Path> classFolders() {
    List<Path> folders =
        FOLDERS.stream().map(module -> ROOT.resolve(module + "/target/classes")).toList();
    assertThat(folders).allMatch(Files::isDirectory, "is built");
    return folders;
  }
}
