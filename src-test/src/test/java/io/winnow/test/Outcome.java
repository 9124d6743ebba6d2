package io.winnow.test;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** How a process ended. */
public record Outcome(int code, String out, String err) {
  private static final long PATIENCE_SECONDS = 240;

  /** Something done to a process while it runs. */
  public interface Meanwhile {
    void accept(Process process) throws IOException, InterruptedException;
  }

  public static Outcome of(ProcessBuilder builder, String input)
      throws IOException, InterruptedException {
    return of(
        builder,
        process -> process.getOutputStream().write(input.getBytes(StandardCharsets.UTF_8)));
  }

  /** Fails if the process does not end by itself, as when a thread keeps its JVM alive. */
  public static Outcome of(ProcessBuilder builder, Meanwhile meanwhile)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("winnow", ".out");
    Path err = Files.createTempFile("winnow", ".err");
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      meanwhile.accept(process);
      process.getOutputStream().close();
      assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
          .as("the process ended")
          .isTrue();
      return new Outcome(process.exitValue(), text(out), text(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  /** The output of a run that must succeed without a word on standard error. */
  public String quietOutput() {
    assertThat(err).as("standard error, after: %s", out).isEmpty();
    assertThat(code).as(out).isZero();
    return out;
  }
}
