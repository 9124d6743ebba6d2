package io.winnow.benchmarks.harness;

import io.winnow.benchmarks.data.DataFolder;
import java.io.PrintStream;
import java.nio.file.Path;
import picocli.CommandLine;

/** The flags that every benchmark command takes. */
public final class BenchOptions {
  @CommandLine.Option(names = "--quick", description = "Use small data and only check answers.")
  private boolean quick;

  @CommandLine.Option(names = "--each", description = "Also print each query and its times.")
  private boolean detailed;

  @CommandLine.Option(names = "--seed", description = "Decides the data and the queries.")
  private long seed = 1;

  @CommandLine.Option(names = "--threads", description = "How many each engine may use.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @CommandLine.Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Where generated data is kept between runs.")
  private Path dataFolder;

  public BenchOptions(Path defaultDataFolder) {
    dataFolder = defaultDataFolder;
  }

  public boolean quick() {
    return quick;
  }

  public Bench reportingTo(PrintStream out) {
    return reportingTo(out, new SuiteOptions());
  }

  public Bench reportingTo(PrintStream out, SuiteOptions options) {
    return new Bench(
        quick, threads, new DataFolder(dataFolder, seed), options, new Report(out, detailed));
  }
}
