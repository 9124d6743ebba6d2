package io.winnow.benchmarks.forest;

import static java.util.Objects.requireNonNull;

import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.ColumnReads;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Dataset;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Jvm;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Strategies;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.Forest;
import io.winnow.core.internal.table.Catalog;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** The paper's synthetic queries as {@code count(*)}, on 24 int32 columns. */
public final class ForestSuite implements Suite {
  @Override
  public void run(Bench bench) throws IOException, SQLException {
    Forest forest = new Forest(bench);
    int rowCount = bench.size(20_000_000, 70_000);
    Dataset data = forest.dataset(rowCount);
    List<Query> warmUp = forest.queries(bench.random("warm-up"), 30);
    List<Query> queries = forest.queries(bench.random("queries"), bench.size(30, 6));
    Path folder = bench.arrow(data);
    bench.report().heading("forest");
    bench
        .report()
        .paragraph(
            "%s queries on %s rows (%s)."
                .formatted(queries.size(), Figures.count(rowCount), forest.description()));
    try (Contender duckDb = bench.duckDb(data)) {
      compareWithDuckDb(bench, folder, duckDb, warmUp, queries);
      Path compressed = bench.arrow(data, "lz4", WriteOptions.FILE.withCodec(Codec.LZ4));
      try (Contender lz4 = bench.winnow("Winnow on LZ4 files", compressed)) {
        Race race = bench.race(warmUp.subList(0, 3), queries.subList(0, 6), List.of(duckDb, lz4));
        bench.report().paragraph("The first 6 queries on compressed files:");
        bench.report().summary(race, duckDb);
        bench.report().headline("forest, LZ4 files", race.speedUp(lz4, duckDb));
      }
      timeFirstQuery(bench, folder, duckDb, queries.get(0));
    }
    Path tenth = bench.arrow(forest.dataset(rowCount / 10));
    compareSizes(bench, folder, tenth, warmUp, queries);
    compareWithStockCalcite(bench, tenth, queries.subList(0, bench.size(6, 2)));
  }

  private static void compareWithDuckDb(
      Bench bench, Path folder, Contender duckDb, List<Query> warmUp, List<Query> queries)
      throws IOException, SQLException {
    String java = "Java " + Runtime.version().feature();
    Jvm java25 = Jvm.find(25, Jvm.VECTOR_API);
    String vectorJava = (java25 == null ? java : "Java 25") + ", Vector API";
    Jvm vectorJvm = java25 == null ? Jvm.current(Jvm.VECTOR_API) : java25;
    try (Contender plain = bench.winnow("Winnow, " + java + ", no flags", Jvm.current(), folder);
        Contender vector = bench.winnow("Winnow, " + vectorJava, vectorJvm, folder);
        Contender small =
            bench.winnow(
                "Winnow, " + java + ", no flags, on a plain copy",
                Jvm.current(),
                copyInSmallWrites(bench, folder))) {
      bench.warmFromCold(plain, duckDb, warmUp);
      bench.warm(vector, warmUp);
      bench.warm(small, warmUp);
      Race race = bench.race(warmUp, queries, List.of(duckDb, plain, small, vector));
      bench.report().summary(race, duckDb);
      bench.report().headline("forest", race.speedUp(plain, duckDb));
      bench.report().headline("forest, " + vectorJava, race.speedUp(vector, duckDb));
    }
    ColumnReads.report(bench, folder, Forest.TABLE, queries);
    Strategies.compareWithNoOrOpt(bench, folder, warmUp, queries);
  }

  /** Our writer lets Linux cache a file in huge pages, and most other writers do not. */
  private static Path copyInSmallWrites(Bench bench, Path folder) throws IOException, SQLException {
    String file = Forest.TABLE + ".arrow";
    return bench.cached(
        "copy-of-" + folder.getFileName(),
        copy -> {
          try (InputStream in = Files.newInputStream(folder.resolve(file));
              OutputStream out = Files.newOutputStream(copy.resolve(file))) {
            in.transferTo(out);
          }
        });
  }

  private static void timeFirstQuery(Bench bench, Path folder, Contender duckDb, Query query)
      throws IOException, SQLException {
    double[] connectMillis = new double[bench.size(3, 0)];
    double[] queryMillis = new double[connectMillis.length];
    for (int i = 0; i < connectMillis.length; i++) {
      long startNanos = System.nanoTime();
      try (Contender cold = bench.winnow("Winnow", Jvm.current(), folder)) {
        connectMillis[i] = (System.nanoTime() - startNanos) / 1e6;
        queryMillis[i] = Race.run(List.of(query), 1, List.of(cold, duckDb)).meanMillis(cold);
      }
    }
    if (connectMillis.length > 0) {
      bench
          .report()
          .paragraph(
              "A new JVM starts and connects in %s, and its first query takes %s."
                  .formatted(
                      Figures.millis(Figures.median(connectMillis)),
                      Figures.millis(Figures.median(queryMillis))));
    }
  }

  private static void compareSizes(
      Bench bench, Path whole, Path tenth, List<Query> warmUp, List<Query> queries)
      throws SQLException {
    double[] millis = new double[2];
    for (int i = 0; i < millis.length; i++) {
      try (Contender winnow = bench.winnow("Winnow", i == 0 ? whole : tenth)) {
        millis[i] = bench.race(warmUp, queries, List.of(winnow)).meanMillis(winnow);
      }
    }
    bench
        .report()
        .paragraph(
            "Ten times the rows take %s as long: %s against %s."
                .formatted(
                    Figures.times(millis[0] / millis[1]),
                    Figures.millis(millis[0]),
                    Figures.millis(millis[1])));
  }

  private static void compareWithStockCalcite(Bench bench, Path folder, List<Query> queries)
      throws SQLException {
    try (Catalog catalog = Catalogs.open(folder);
        Contender calcite =
            StockCalciteTable.connect(
                "Calcite's own filter", requireNonNull(catalog.table(Forest.TABLE)));
        Contender winnow = bench.winnow("Winnow, one thread", folder, "threads=1")) {
      Race race = bench.race(queries.subList(0, 2), queries, List.of(calcite, winnow));
      bench.report().paragraph("The first 6 queries on a tenth of the rows, over the same reader:");
      bench.report().summary(race, calcite);
    }
  }
}
