package io.winnow.benchmarks.data;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Runs other programs to their end. What they print as errors is passed on. */
public final class Commands {
  private Commands() {}

  /** What the command prints; it must succeed. */
  public static byte[] output(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      byte[] output = process.getInputStream().readAllBytes();
      int status = process.onExit().join().exitValue();
      if (status != 0) {
        throw new IOException(
            "%s ended with status %s:%n%s"
                .formatted(command, status, new String(output, StandardCharsets.UTF_8)));
      }
      return output;
    } finally {
      process.destroy();
    }
  }

  public static List<String> lines(List<String> command) throws IOException {
    return new String(output(command), StandardCharsets.UTF_8).lines().toList();
  }
}
