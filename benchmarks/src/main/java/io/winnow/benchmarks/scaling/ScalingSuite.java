package io.winnow.benchmarks.scaling;

import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Engines;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Jvm;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Server;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.Forest;
import io.winnow.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** Winnow against itself: with the Vector API, with a tenth of the rows, and with one thread. */
public final class ScalingSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    forest(bench);
    text(bench);
  }

  private static void forest(Bench bench) throws IOException, SQLException {
    Engines engines = bench.engines();
    Workload forest = Workload.forest(bench);
    Path whole = bench.arrow(forest.data());
    Path tenth = bench.arrow(new Forest(bench).dataset(Workload.forestRows(bench) / 10));
    Jvm java25 = Jvm.find(25, Jvm.VECTOR_API);
    Jvm vectorJvm = java25 == null ? Jvm.current(Jvm.VECTOR_API) : java25;
    String vectorName = (java25 == null ? "" : "Java 25, ") + "Vector API";
    try (Contender plain = engines.winnow("No flags", whole);
        Contender vector = engines.start(vectorJvm).contender(vectorName, engines.url(whole));
        Contender small = engines.winnow("A tenth of the rows", tenth)) {
      bench.warm(plain, forest.warmUp());
      bench.warm(vector, forest.warmUp());
      bench.warm(small, forest.warmUp());
      bench.report().heading("scaling on forest");
      Race race = bench.race(List.of(), forest.queries(), List.of(plain, vector));
      bench.report().summary(race, plain);
      double smallMillis =
          bench.race(List.of(), forest.queries(), List.of(small)).meanMillis(small);
      bench
          .report()
          .paragraph(
              "Ten times the rows take %s as long."
                  .formatted(Figures.times(race.meanMillis(plain) / smallMillis)));
    }
  }

  private static void text(Bench bench) throws IOException, SQLException {
    Workload text = Workload.text(bench);
    Path folder = bench.arrow(text.data());
    try (Server server = bench.engines().start(Jvm.current())) {
      Contender one = server.contender("One thread", bench.engines().url(folder, "threads=1"));
      Contender two = server.contender("Two threads", bench.engines().url(folder, "threads=2"));
      bench.warm(two, text.warmUp());
      bench.report().heading("scaling on text");
      bench.report().summary(bench.race(List.of(), text.queries(), List.of(one, two)), one);
    }
  }
}
