package io.winnow.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.benchmarks.harness.Engines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;

/** The packaged command's server, on loopback. */
final class ServerProcess implements AutoCloseable {
  private static final String SCRIPT = "cli/target/unpacked/winnow/winnow/bin/winnow";

  private final Process process;
  private final String url;

  ServerProcess(Path folder) throws IOException {
    String password = UUID.randomUUID().toString();
    ProcessBuilder command =
        new ProcessBuilder(
            "sh",
            Engines.checkout().resolve(SCRIPT).toString(),
            "serve",
            folder.toString(),
            "--port=0");
    command.environment().put("WINNOW_PASSWORD", password);
    process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    url =
        process
                .inputReader(UTF_8)
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith("jdbc:"))
                .findFirst()
                .orElseThrow(() -> new IOException("The server did not start."))
            + "&password="
            + password;
  }

  String url() {
    return url;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
