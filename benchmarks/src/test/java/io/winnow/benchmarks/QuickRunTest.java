package io.winnow.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.benchmarks.data.DataFolder;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Report;
import io.winnow.benchmarks.harness.SuiteOptions;
import io.winnow.benchmarks.harness.Suites;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every suite at its quick size, where it checks answers and times nothing. */
class QuickRunTest {
  @TempDir static Path dataFolder;

  static List<String> suites() throws IOException {
    List<String> names = Suites.names();
    assertThat(names).contains("forest", "text", "latency");
    // Two need the packaged command, which a build has not always made yet.
    return names.stream().filter(name -> !name.matches("startup|server")).toList();
  }

  @ParameterizedTest
  @MethodSource("suites")
  void answersAgree(String suite) throws Exception {
    var printed = new java.io.ByteArrayOutputStream();
    Report report = new Report(new PrintStream(printed, true, StandardCharsets.UTF_8), false);

    Suites.create(suite)
        .run(new Bench(true, 2, new DataFolder(dataFolder, 1), new SuiteOptions(), report));

    assertThat(printed.toString(StandardCharsets.UTF_8)).contains("| --- |");
  }
}
