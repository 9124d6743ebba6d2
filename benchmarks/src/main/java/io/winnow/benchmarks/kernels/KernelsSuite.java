package io.winnow.benchmarks.kernels;

import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Jvm;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.Forest;
import io.winnow.benchmarks.workload.Logs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link KernelBenchmark} under JMH, from sparse inputs to dense ones. */
public final class KernelsSuite implements Suite {
  private static final String CLASS_PATH = "java.class.path";
  private static final List<String> DENSITIES = List.of("0.005", "0.02", "0.1", "0.3", "1");

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    Path forest = bench.arrow(new Forest(bench).dataset(bench.size(20_000_000, 70_000)));
    Path logs = bench.arrow(Logs.dataset(bench, bench.size(5_000_000, 30_000)));
    List<List<String>> rows = new ArrayList<>();
    for (String leaf : KernelBenchmark.LEAVES) {
      Path folder = leaf.equals("int32") ? forest : logs;
      List<String> row = new ArrayList<>(List.of(leaf));
      for (String density : DENSITIES) {
        row.add(measure(bench, folder, leaf, density, Jvm.current()));
      }
      row.add(measure(bench, folder, leaf, "1", Jvm.current(Jvm.VECTOR_API)));
      rows.add(row);
    }
    List<String> header = new ArrayList<>(List.of("Leaf"));
    header.addAll(DENSITIES);
    header.add("1, Vector API");
    bench.report().heading("kernels");
    bench
        .report()
        .paragraph("Nanoseconds per row of the block, by the share of rows in the input.");
    bench.report().table(header, rows);
  }

  private static String measure(Bench bench, Path folder, String leaf, String density, Jvm jvm)
      throws IOException {
    // JMH gives its forks this JVM's class path, and the jar goes in front of it.
    String classPath = System.getProperty(CLASS_PATH);
    System.setProperty(CLASS_PATH, bench.engines().classPath() + File.pathSeparator + classPath);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(KernelBenchmark.class.getName())
            .param("folder", folder.toString())
            .param("leaf", leaf)
            .param("density", density)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(bench.size(1, 0))
            .jvmArgs(jvm.flags().toArray(String[]::new))
            .warmupIterations(bench.size(1, 0))
            .warmupTime(TimeValue.seconds(4))
            .measurementIterations(bench.size(3, 1))
            .measurementTime(TimeValue.milliseconds(bench.size(200, 1)))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    try {
      return Figures.number(new Runner(options.build()).runSingle().getPrimaryResult().getScore());
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH could not measure " + leaf, e);
    } finally {
      System.setProperty(CLASS_PATH, classPath);
    }
  }
}
