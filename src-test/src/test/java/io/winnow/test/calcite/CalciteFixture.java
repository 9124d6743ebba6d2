package io.winnow.test.calcite;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.files.Queries;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** A small table of awkward values, behind Calcite's own driver. */
abstract class CalciteFixture {
  @TempDir static Path folder;

  @BeforeAll
  static void writeTable() {
    List<Field> fields =
        List.of(
            new Field("id", DataType.INTEGER, false),
            new Field("wide", DataType.decimal(38, 2), true),
            new Field("u64", DataType.decimal(20, 0), true),
            new Field("price", DataType.decimal(15, 2), true),
            new Field("big", DataType.INTEGER, true),
            new Field("s", DataType.TEXT, true),
            new Field("ts", DataType.ticks(Kind.TIMESTAMP, 6), true));
    ArrowFiles.write(
        folder.resolve("t.arrow"),
        fields,
        List.of(
            Arrays.asList(5, number("1.50"), 1, number("1.50"), null, "ab", 1_700),
            Arrays.asList(
                1,
                number("19.99"),
                number("18446744073709551615"),
                number("19.25"),
                2_000_000_000,
                "ß",
                2_000),
            Arrays.asList(
                3,
                number("123456789012345678901234.56"),
                2,
                number("0.07"),
                2_000_000_001,
                "a",
                null)),
        WriteOptions.FILE.withEncoding("u64", Encoding.UNSIGNED));
  }

  private static BigDecimal number(String text) {
    return new BigDecimal(text);
  }

  /** The schema "w" over the folder, with further keys, and further schemas after it. */
  static String model(String keys, String schemas) {
    return """
        inline:{version: '1.0', defaultSchema: 'w', schemas: [{name: 'w', type: 'custom',
          factory: 'io.winnow.adapter.WinnowSchemaFactory', operand: {directory: '%s'}%s}%s]}"""
        .formatted(folder.toString().replace('\\', '/'), keys, schemas)
        .replace('\'', '"');
  }

  static Connection calcite(String model) throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("model", model);
    return DriverManager.getConnection("jdbc:calcite:lex=JAVA", properties);
  }

  /** The rows, with "|" between cells and ";" between rows. */
  static String rows(Connection connection, String sql) throws SQLException {
    return Queries.joined(connection, sql, "null");
  }
}
