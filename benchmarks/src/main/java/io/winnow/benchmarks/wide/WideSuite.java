package io.winnow.benchmarks.wide;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.JdbcContender;
import io.winnow.benchmarks.harness.Lineup;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Filters that a program wrote, through the driver's jar in a JVM with no flags. */
public final class WideSuite implements Suite {
  private static final int RANGE = 1_000_000;
  private static final int GROWTH = 10;
  private static final int FIRST_PLAIN_WIDTH = 100;
  private static final double MAX_PLAIN_MILLIS = 4_000;

  /** A condition, and the same test written in Java to check the answer by. */
  private record Filter(String sql, BiPredicate<Integer, Integer> passes) {}

  private interface FilterMaker {
    Filter make(SplittableRandom random, int predicates);
  }

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    int rowCount = bench.size(200_000, 10_000);
    int[] xs = bench.random("x").ints(rowCount, 0, RANGE).toArray();
    int[] ys = bench.random("y").ints(rowCount, 0, RANGE).toArray();
    Path folder = bench.arrow(Dataset.of("wide-" + rowCount, table(xs, ys)));
    Map<String, FilterMaker> makers = new LinkedHashMap<>();
    makers.put("OR of `a = … AND b = …`, leaves repeated", WideSuite::repeatedPairs);
    makers.put("OR of `x = … AND y < …`, leaves distinct", WideSuite::distinctPairs);
    makers.put("`x IN (…)`", WideSuite::list);
    int narrow = bench.size(10_000, 100);
    List<List<String>> rows = new ArrayList<>();
    for (Map.Entry<String, FilterMaker> maker : makers.entrySet()) {
      try (Lineup<JdbcContender> lineup = bench.engines().winnowAndBaseline(folder)) {
        for (Contender winnow : lineup.all()) {
          winnow.run(Query.of("start", "SELECT count(*) FROM t WHERE x < 0"));
          double[] medians = new double[2];
          List<String> row = new ArrayList<>(List.of(maker.getKey(), winnow.name()));
          for (int size = 0; size < medians.length; size++) {
            SplittableRandom random = bench.random(maker.getKey() + size);
            double[] millis = new double[bench.size(size == 0 ? 5 : 3, 1)];
            for (int run = 0; run < millis.length; run++) {
              Filter filter = maker.getValue().make(random, size == 0 ? narrow : GROWTH * narrow);
              millis[run] = checkedMillis(winnow, filter, xs, ys);
            }
            medians[size] = Figures.median(millis);
            row.addAll(List.of(Figures.millis(millis[0]), Figures.millis(medians[size])));
          }
          row.add(Figures.times(medians[1] / medians[0]));
          rows.add(row);
        }
      }
    }
    bench.report().heading("wide filters");
    bench
        .report()
        .paragraph(
            "Predicates or list values on %s rows, parsing included, with new constants each time."
                .formatted(Figures.count(rowCount)));
    String few = Figures.count(narrow);
    String many = Figures.count((long) GROWTH * narrow);
    bench
        .report()
        .table(
            List.of(
                "Filter",
                "",
                few + ", first",
                few + ", median",
                many + ", first",
                many + ", median",
                "Growth"),
            rows);
    reportPlainCalcite(bench, folder, makers, xs, ys);
  }

  /** Doubles the width until Calcite fails, or a query takes too long to wait for the next. */
  private static void reportPlainCalcite(
      Bench bench, Path folder, Map<String, FilterMaker> makers, int[] xs, int[] ys)
      throws IOException, SQLException {
    List<List<String>> rows = new ArrayList<>();
    for (Map.Entry<String, FilterMaker> maker : makers.entrySet()) {
      try (Contender calcite = bench.engines().calcite(folder)) {
        int answered = 0;
        double millis = 0;
        String stop = "not tried";
        for (int width = FIRST_PLAIN_WIDTH;
            width <= bench.size(RANGE / 8, FIRST_PLAIN_WIDTH) && millis < MAX_PLAIN_MILLIS;
            width *= 2) {
          Filter filter = maker.getValue().make(bench.random(maker.getKey() + width), width);
          try {
            millis = checkedMillis(calcite, filter, xs, ys);
            answered = width;
          } catch (SQLException e) {
            if (answered == 0) {
              throw e;
            }
            stop = String.valueOf(e.getMessage()).split(":| from ", 2)[0];
            break;
          }
        }
        rows.add(List.of(maker.getKey(), Figures.count(answered), Figures.millis(millis), stop));
      }
    }
    bench.report().paragraph("Through plain `jdbc:calcite:`, doubling the width each time:");
    bench.report().table(List.of("Filter", "Widest answered", "Its time", "Twice as wide"), rows);
  }

  private static double checkedMillis(Contender winnow, Filter filter, int[] xs, int[] ys)
      throws SQLException {
    Answer answer = winnow.run(Query.of("wide", "SELECT count(*) FROM t WHERE " + filter.sql()));
    long expected =
        IntStream.range(0, xs.length).filter(row -> filter.passes().test(xs[row], ys[row])).count();
    answer.expect(Answer.count(expected, 0), "a wide filter");
    return answer.nanos() / 1e6;
  }

  /** {@code a} and {@code b} are the last three digits of {@code x} and {@code y}. */
  private static TableData table(int[] xs, int[] ys) {
    List<Field> fields =
        Stream.of("x", "y", "a", "b")
            .map(name -> new Field(name, DataType.INTEGER, false))
            .toList();
    return TableData.of(
        "t",
        fields,
        xs.length,
        (first, count) -> {
          List<Vector> vectors = new ArrayList<>();
          for (int modulus : new int[] {RANGE, 1_000}) {
            for (int[] source : List.of(xs, ys)) {
              long[] values = new long[count];
              Arrays.setAll(values, row -> source[(int) first + row] % modulus);
              vectors.add(new LongVector(DataType.INTEGER, count, values, null));
            }
          }
          return vectors;
        });
  }

  private static Filter repeatedPairs(SplittableRandom random, int predicates) {
    BitSet pairs = new BitSet();
    StringJoiner sql = new StringJoiner(" OR ");
    for (int pair : random.ints(predicates / 2, 0, RANGE).toArray()) {
      pairs.set(pair);
      sql.add("(a = " + pair / 1_000 + " AND b = " + pair % 1_000 + ")");
    }
    return new Filter(sql.toString(), (x, y) -> pairs.get(x % 1_000 * 1_000 + y % 1_000));
  }

  private static Filter distinctPairs(SplittableRandom random, int predicates) {
    int[] bounds = new int[RANGE];
    StringJoiner sql = new StringJoiner(" OR ");
    for (int key : random.ints(0, RANGE).distinct().limit(predicates / 2).toArray()) {
      bounds[key] = random.nextInt(RANGE);
      sql.add("(x = " + key + " AND y < " + bounds[key] + ")");
    }
    return new Filter(sql.toString(), (x, y) -> y < bounds[x]);
  }

  private static Filter list(SplittableRandom random, int values) {
    BitSet members = new BitSet();
    StringJoiner sql = new StringJoiner(", ", "x IN (", ")");
    for (int value : random.ints(values, 0, RANGE).toArray()) {
      members.set(value);
      sql.add(String.valueOf(value));
    }
    return new Filter(sql.toString(), (x, y) -> members.get(x));
  }
}
