package io.winnow.spark;

import static io.winnow.spark.LocalSpark.read;
import static io.winnow.spark.LocalSpark.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.write.ArrowFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How stored values show in Spark. */
class TypesTest {
  private static final DataType PAIR =
      DataType.struct(
          List.of(
              new Field("x", DataType.INTEGER, true),
              new Field("y", DataType.list(DataType.TEXT), true)));

  /** A value, and the Spark SQL that gives the same type and value. */
  private record Case(DataType type, Object stored, String sql) {}

  private static final List<Case> CASES =
      List.of(
          new Case(DataType.NULL, null, "NULL"),
          new Case(DataType.BOOLEAN, true, "true"),
          new Case(DataType.TINYINT, -128, "-128Y"),
          new Case(DataType.SMALLINT, -300, "-300S"),
          new Case(DataType.INTEGER, 70_000, "70000"),
          new Case(DataType.BIGINT, Long.MAX_VALUE, Long.MAX_VALUE + "L"),
          new Case(DataType.REAL, 0.1f, "0.1F"),
          new Case(DataType.DOUBLE, 0.1, "0.1D"),
          new Case(DataType.decimal(3, 2), -1.25, "-1.25"),
          new Case(DataType.decimal(21, 1), new BigDecimal("1e19"), "10000000000000000000.0"),
          new Case(DataType.decimal(50, 2), 1.5, "'1.50'"),
          new Case(DataType.TEXT, "東京 😀", "'東京 😀'"),
          new Case(DataType.BINARY, new byte[] {-1, 0}, "X'FF00'"),
          new Case(DataType.DATE, LocalDate.of(1500, 2, 3), "DATE'1500-02-03'"),
          new Case(
              DataType.ticks(Kind.TIMESTAMP, 9),
              LocalDateTime.parse("1969-12-31T23:59:59.999999999"),
              "TIMESTAMP_NTZ'1969-12-31 23:59:59.999999'"),
          new Case(
              DataType.ticks(Kind.TIMESTAMP_TZ, 0),
              Instant.parse("2024-11-03T06:30:00Z"),
              "TIMESTAMP'2024-11-03 06:30:00Z'"),
          new Case(
              DataType.ticks(Kind.TIME, 3),
              LocalTime.of(1, 2, 3),
              "INTERVAL '0 01:02:03' DAY TO SECOND"),
          new Case(
              DataType.ticks(Kind.DURATION, 6),
              Duration.ofHours(-25),
              "INTERVAL '-1 01:00:00' DAY TO SECOND"),
          new Case(DataType.MONTHS, 14, "INTERVAL '1-2' YEAR TO MONTH"),
          new Case(
              DataType.list(PAIR),
              Arrays.asList(List.of(1, Arrays.asList("a", null)), null),
              "array(named_struct('x', 1, 'y', array('a', NULL)), NULL)"),
          new Case(
              DataType.map(DataType.TEXT, DataType.ticks(Kind.TIMESTAMP, 0)),
              List.of(List.of("k", 1), Arrays.asList("l", null)),
              "map('k', TIMESTAMP_NTZ'1970-01-01 00:00:01', 'l', NULL)"));

  @TempDir Path folder;

  @Test
  void eachTypeEqualsSparksOwnLiteral() {
    List<Field> fields = new ArrayList<>();
    CASES.forEach(each -> fields.add(new Field("c" + fields.size(), each.type(), true)));
    List<Object> nulls = Collections.nCopies(CASES.size(), null);
    List<Object> stored = CASES.stream().map(Case::stored).toList();
    Dataset<Row> table =
        read(ArrowFiles.write(folder.resolve("t.arrow"), fields, List.of(nulls, stored)));
    Dataset<Row> expected =
        LocalSpark.SPARK
            .range(1)
            .selectExpr(CASES.stream().map(Case::sql).toArray(String[]::new))
            .toDF(table.columns());

    assertThat(table.schema().catalogString()).isEqualTo(expected.schema().catalogString());
    List<Row> rows = table.collectAsList();
    assertThat(rows.get(0).mkString("")).isEqualTo("null".repeat(CASES.size()));
    assertThat(rows.get(1)).isEqualTo(expected.first());
    assertThat(table.where("c1").collectAsList()).containsExactly(rows.get(1));
  }

  @Test
  void aValuePastSparksRangeIsAnErrorUnlessItIsFilteredOut() {
    List<Field> fields = List.of(new Field("t", DataType.ticks(Kind.TIMESTAMP, 0), true));
    Dataset<Row> table =
        read(
            ArrowFiles.write(
                folder.resolve("t.arrow"), fields, List.of(List.of(0), List.of(Long.MAX_VALUE))));
    assertThatThrownBy(table::collectAsList)
        .hasMessageContaining("column \"t\": the stored value " + Long.MAX_VALUE + " does not fit");
    assertThat(values(table.where("t < TIMESTAMP_NTZ'9999-01-01 00:00:00'")))
        .containsExactly(LocalDateTime.of(1970, 1, 1, 0, 0));
  }

  @Test
  void filesOfOtherWritersHaveTheirRowsAndNulls() throws IOException {
    String testData = System.getenv("WINNOW_TEST_DATA");
    assumeTrue(testData != null, "WINNOW_TEST_DATA is not set");
    Path real = Path.of(testData, "real");
    Map<String, List<String[]>> columnsByFile =
        Files.readAllLines(real.resolve("expected.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .collect(Collectors.groupingBy(cells -> cells[0]));
    assertThat(columnsByFile).hasSizeGreaterThan(10);
    columnsByFile.forEach(
        (file, columns) -> {
          List<Row> rows = read(real.resolve(file)).collectAsList();
          for (String[] cells : columns) {
            int column = Integer.parseInt(cells[2]);
            assertThat(rows.size()).as(file).isEqualTo(Integer.parseInt(cells[1]));
            assertThat(rows.stream().filter(row -> row.isNullAt(column)).count())
                .as("NULLs in %s of %s", cells[3], file)
                .isEqualTo(Long.parseLong(cells[5]));
          }
        });
  }
}
