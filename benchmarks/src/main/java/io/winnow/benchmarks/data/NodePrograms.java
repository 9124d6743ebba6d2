package io.winnow.benchmarks.data;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Polars and ClickHouse, which npm installs into a folder when they are first needed. */
public record NodePrograms(Path folder) {
  private static final String SCRIPT = "peers.js";

  /** npm leaves out Polars' native part under Node 20 unless it is named. */
  private static final List<String> PACKAGES =
      List.of("nodejs-polars@0.25.2", "nodejs-polars-linux-x64-gnu@0.25.2", "chdb@3.4.0");

  /** The command that runs {@code peers.js}, which describes its arguments. */
  public List<String> command(String... arguments) throws IOException {
    Files.createDirectories(folder);
    if (!Files.exists(folder.resolve("node_modules/.package-lock.json"))) {
      List<String> install =
          new ArrayList<>(List.of("npm", "install", "--ignore-scripts", "--prefix=" + folder));
      install.addAll(PACKAGES);
      Commands.output(install);
    }
    try (InputStream script = requireNonNull(NodePrograms.class.getResourceAsStream(SCRIPT))) {
      Files.copy(script, folder.resolve(SCRIPT), StandardCopyOption.REPLACE_EXISTING);
    }
    List<String> command = new ArrayList<>(List.of("node", folder.resolve(SCRIPT).toString()));
    command.addAll(List.of(arguments));
    return command;
  }
}
