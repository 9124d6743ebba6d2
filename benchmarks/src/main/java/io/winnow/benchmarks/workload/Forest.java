package io.winnow.benchmarks.workload;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Query;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.predicates.PredicateTree;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/**
 * The paper's table and queries: 12 columns of the Forest Covertype data and a shuffled copy of
 * them, as {@code c0} to {@code c23}, with the rows repeated. It uses the sample under
 * WINNOW_TEST_DATA, or uniform random values where that variable is not set.
 */
public final class Forest {
  public static final String TABLE = "forest";
  public static final int COLUMNS = 24;
  public static final int MAX_LEAVES = 16;

  private static final int SOURCE_COLUMNS = 12;
  private static final int MEASURES = 10;
  private static final int RANDOM_ROWS = 400_000;
  private static final List<String> AREAS =
      List.of("Rawah", "Neota", "Comanche Peak", "Cache la Poudre");
  private static final int COVER_TYPES = 7;

  private final boolean isSample;
  private final int[][] columns = new int[COLUMNS][];
  private final int[][] sorted = new int[SOURCE_COLUMNS][];

  /**
   * One predicate.
   *
   * @param selectivity the share of the rows that pass it, before they are repeated
   */
  public record Leaf(int column, String sql, double selectivity) {}

  public Forest(Bench bench) throws IOException {
    String testData = System.getenv().getOrDefault("WINNOW_TEST_DATA", "");
    SplittableRandom random = bench.random(TABLE);
    isSample = !testData.isEmpty();
    int[][] source =
        testData.isEmpty()
            ? uniform(random)
            : read(
                Path.of(testData, "forest", "covtype-labelled.csv.gz"),
                bench.size(1 << 20, 20_000));
    int[] shuffle = RandomTrees.permutation(random, source[0].length);
    for (int c = 0; c < SOURCE_COLUMNS; c++) {
      int[] values = source[c];
      columns[c] = values;
      columns[SOURCE_COLUMNS + c] = Arrays.stream(shuffle).map(row -> values[row]).toArray();
      sorted[c] = Arrays.stream(values).sorted().toArray();
    }
  }

  private static int[][] uniform(SplittableRandom random) {
    int[][] source = new int[SOURCE_COLUMNS][];
    for (int c = 0; c < SOURCE_COLUMNS; c++) {
      int values = c < MEASURES ? 1_000_000 : categories(c);
      source[c] = random.ints(RANDOM_ROWS, 1, values + 1).toArray();
    }
    return source;
  }

  private static int categories(int sourceColumn) {
    return sourceColumn == MEASURES ? AREAS.size() : COVER_TYPES;
  }

  private static int[][] read(Path file, int maxRows) throws IOException {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
      List<int[]> rows = lines.lines().skip(1).limit(maxRows).map(Forest::parse).toList();
      int[][] source = new int[SOURCE_COLUMNS][];
      Arrays.setAll(source, c -> rows.stream().mapToInt(row -> row[c]).toArray());
      return source;
    }
  }

  /** The ten measures, the wilderness area and the cover type; the soil type is left out. */
  private static int[] parse(String line) {
    String[] cells = line.split(",", -1);
    int[] row = new int[SOURCE_COLUMNS];
    for (int c = 0; c < MEASURES; c++) {
      row[c] = Integer.parseInt(cells[c]);
    }
    row[MEASURES] = AREAS.indexOf(cells[MEASURES]) + 1;
    row[MEASURES + 1] = Integer.parseInt(cells[MEASURES + 2]);
    return row;
  }

  /** What the rows are, for a report. */
  public String description() {
    return isSample
        ? "a sample of Forest Covertype, widened and repeated"
        : "uniform random values";
  }

  public Dataset dataset(int rowCount) {
    List<Field> fields =
        IntStream.range(0, COLUMNS)
            .mapToObj(c -> new Field("c" + c, DataType.INTEGER, false))
            .toList();
    String name = (isSample ? "forest-" : "uniform-") + columns[0].length + "-" + rowCount;
    return Dataset.of(name, TableData.of(TABLE, fields, rowCount, this::batch));
  }

  private List<Vector> batch(long firstRow, int rowCount) {
    List<Vector> vectors = new ArrayList<>();
    for (int[] column : columns) {
      long[] values = new long[rowCount];
      Arrays.setAll(values, i -> column[(int) ((firstRow + i) % column.length)]);
      vectors.add(new LongVector(DataType.INTEGER, rowCount, values, null));
    }
    return vectors;
  }

  /**
   * A predicate for each of {@link #MAX_LEAVES} distinct columns: {@code x < constant} at a
   * selectivity from 0.1 to 0.9, or an equality on a column of 4 or 7 values.
   */
  public List<Leaf> leaves(SplittableRandom random) {
    List<Leaf> leaves = new ArrayList<>();
    for (int column : Arrays.copyOf(RandomTrees.permutation(random, COLUMNS), MAX_LEAVES)) {
      int source = column % SOURCE_COLUMNS;
      int[] values = sorted[source];
      boolean isMeasure = source < MEASURES;
      int constant =
          isMeasure
              ? values[values.length / 10 * random.nextInt(1, 10)]
              : random.nextInt(categories(source)) + 1;
      int passing =
          isMeasure
              ? below(values, constant)
              : below(values, constant + 1) - below(values, constant);
      String sql = "c" + column + (isMeasure ? " < " : " = ") + constant;
      leaves.add(new Leaf(column, sql, (double) passing / values.length));
    }
    return leaves;
  }

  private static int below(int[] sorted, int bound) {
    int low = 0;
    for (int step = Integer.highestOneBit(sorted.length); step > 0; step /= 2) {
      if (low + step <= sorted.length && sorted[low + step - 1] < bound) {
        low += step;
      }
    }
    return low;
  }

  /** Counts under filters of depth 2, 3 and 4 by turns. */
  public List<Query> queries(SplittableRandom random, int count) {
    List<Query> queries = new ArrayList<>();
    for (int q = 0; q < count; q++) {
      List<Leaf> leaves = leaves(random);
      PredicateTree<Integer> shape = RandomTrees.shape(random, 2 + q % 3, MAX_LEAVES);
      String filter = RandomTrees.toSql(shape, leaf -> leaves.get(leaf).sql());
      queries.add(Query.of("q" + (q + 1), "SELECT count(*) FROM " + TABLE + " WHERE " + filter));
    }
    return queries;
  }
}
