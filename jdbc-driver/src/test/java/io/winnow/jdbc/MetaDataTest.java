package io.winnow.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds what the metadata claims against what queries do. */
class MetaDataTest extends DriverFixture {
  private static final Map<String, String> ARGUMENTS = new HashMap<>();

  static {
    Map.of(
            "PI RAND CURDATE CURTIME NOW", "",
            "ATAN2 MOD POWER ROUND TRUNCATE IFNULL", "5, 2",
            "ASCII LCASE LENGTH LTRIM RTRIM SOUNDEX UCASE", "'a'",
            "CONCAT DIFFERENCE LOCATE", "'a', 'b'",
            "LEFT REPEAT RIGHT", "'a', 1",
            "DAYNAME DAYOFMONTH DAYOFWEEK DAYOFYEAR HOUR MINUTE MONTH MONTHNAME QUARTER SECOND WEEK YEAR",
                "{ts '2024-01-02 03:04:05'}")
        .forEach(
            (names, arguments) ->
                Stream.of(names.split(" ")).forEach(name -> ARGUMENTS.put(name, arguments)));
    ARGUMENTS.putAll(
        Map.of(
            "INSERT", "'abc', 1, 1, 'x'",
            "REPLACE", "'a', 'a', 'b'",
            "SUBSTRING", "'abc', 1, 2",
            "CONVERT", "1, SQL_VARCHAR",
            "TIMESTAMPADD", "SQL_TSI_DAY, 1, {d '2024-01-02'}",
            "TIMESTAMPDIFF", "SQL_TSI_DAY, {d '2024-01-02'}, {d '2024-01-03'}"));
  }

  @TestFactory
  Stream<DynamicTest> everyListedEscapeFunctionRuns() throws SQLException {
    DatabaseMetaData meta = connection.getMetaData();
    return Stream.of(
            meta.getNumericFunctions(),
            meta.getStringFunctions(),
            meta.getSystemFunctions(),
            meta.getTimeDateFunctions())
        .flatMap(list -> Stream.of(list.split(",")))
        .map(name -> "SELECT {fn " + name + "(" + ARGUMENTS.getOrDefault(name, "1") + ")} AS v")
        .map(
            sql ->
                DynamicTest.dynamicTest(
                    sql,
                    () ->
                        assertThat(column(statement.executeQuery(sql), "v"))
                            .as(sql)
                            .singleElement()
                            .isNotNull()));
  }

  @Test
  void everyListedTypeCanBeCastTo() throws SQLException {
    ResultSet types = connection.getMetaData().getTypeInfo();
    List<Integer> codes = new ArrayList<>();
    while (types.next()) {
      String sql = "SELECT CAST(NULL AS " + types.getString("TYPE_NAME") + ")";
      assertThat(statement.executeQuery(sql).getMetaData().getColumnType(1))
          .as(sql)
          .isEqualTo(types.getInt("DATA_TYPE"));
      codes.add(types.getInt("DATA_TYPE"));
    }
    assertThat(codes).isSorted().contains(Types.VARCHAR, Types.TIMESTAMP_WITH_TIMEZONE);
  }

  @Test
  void nullsSortHighAsClaimed() throws SQLException {
    write("t", DataType.INTEGER, Arrays.asList(null, 1));
    assertThat(connection.getMetaData().nullsAreSortedHigh()).isTrue();
    assertThat(column(statement.executeQuery("SELECT v FROM t ORDER BY v"), "v"))
        .containsExactly("1", null);
    assertThat(column(statement.executeQuery("SELECT v FROM t ORDER BY v DESC"), "v"))
        .containsExactly(null, "1");
  }

  @Test
  void patternsIgnoreCaseAndHonourEscapes() throws SQLException {
    List.of("a_b", "aXb", "Other").forEach(name -> write(name, DataType.INTEGER, List.of(1)));
    assertThat(tables("a_b")).containsExactly("aXb", "a_b");
    assertThat(tables("a\\_b")).containsExactly("a_b");
    assertThat(tables("OTH%")).containsExactly("Other");
    assertThat(tables("\\")).isEmpty();
    assertThat(
            column(
                connection.getMetaData().getTables(null, null, null, new String[] {"VIEW"}),
                "TABLE_NAME"))
        .isEmpty();
    assertThat(column(connection.getMetaData().getTables("other", null, null, null), "TABLE_NAME"))
        .isEmpty();
  }

  @Test
  void aDamagedTableDoesNotHideTheColumnsOfOthers() throws Exception {
    write("good", DataType.decimal(9, 2), List.of(1));
    Files.writeString(folder.resolve("bad.arrow"), "not Arrow");
    ResultSet columns = connection.getMetaData().getColumns(null, null, "%", "%");
    assertThat(columns.next()).isTrue();
    assertThat(
            List.of(
                columns.getObject("TABLE_NAME"),
                columns.getObject("DATA_TYPE"),
                columns.getObject("COLUMN_SIZE"),
                columns.getObject("DECIMAL_DIGITS"),
                columns.getObject("ORDINAL_POSITION")))
        .containsExactly("good", Types.DECIMAL, 9, 2, 1);
    assertThat((Throwable) connection.getWarnings()).hasMessageContaining("bad.arrow");
    assertFails(
        "XX001", "bad.arrow", () -> connection.getMetaData().getColumns(null, null, "bad", null));
  }

  @Test
  void theDriverAndDataSourceDescribeThemselves() throws SQLException {
    assertThat(new WinnowDriver().getPropertyInfo("jdbc:winnow:x;Strategy=bdc", null))
        .anySatisfy(
            property -> {
              assertThat(property.name + "=" + property.value).isEqualTo("strategy=bdc");
              assertThat(property.choices).contains("auto", "no-or-opt");
            });
    assertThat(new WinnowDriver().connect("jdbc:other:x", null)).isNull();
    try (Connection other = new WinnowDataSource("jdbc:winnow:" + folder).getConnection("u", "p")) {
      assertThat(other.getMetaData().getDatabaseProductName()).isEqualTo("Winnow");
      assertThat(other.getMetaData().getDriverVersion()).matches("\\d+\\.\\d+\\.\\d+.*");
      other.setSchema("PUBLIC");
      assertThat(other.getSchema()).isEqualTo("public");
    }
  }

  private List<String> tables(String pattern) throws SQLException {
    return column(connection.getMetaData().getTables(null, "public", pattern, null), "TABLE_NAME");
  }
}
