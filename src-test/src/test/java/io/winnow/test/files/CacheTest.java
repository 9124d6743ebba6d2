package io.winnow.test.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The cache as users see it. Its bound is the whole JVM's, so nothing else may run meanwhile. */
@Isolated
class CacheTest {
  private static final int ROWS = 20 * Block.MAX_ROWS;
  private static final String QUERY =
      "SELECT count(*), sum(n) FROM t WHERE n < 500 AND s <> 'row 7'";

  @TempDir Path folder;

  @Test
  void aTableGetsHotForEveryConnectionAndColdWhenItChanges() throws SQLException {
    write(0);
    try (Connection first = connect("")) {
      assertThat(shareCached(first)).isZero();
      heat(first);
    }
    try (Connection second = connect("")) {
      assertThat(shareCached(second)).isEqualTo(1);
      assertThat(answer(second)).isEqualTo(expected(0));
      write(100);
      assertThat(shareCached(second)).isZero();
      heat(second);
      assertThat(answer(second)).isEqualTo(expected(100));
    }
  }

  @Test
  void theOptionBoundsTheCacheOrTurnsItOff() throws SQLException {
    write(0);
    try (Connection connection = connect("")) {
      heat(connection);
      try (Connection small = connect(";cacheSize=300KB")) {
        for (int query = 0; query < 40; query++) {
          assertThat(answer(small)).isEqualTo(expected(0));
        }
        assertThat(shareCached(connection)).isBetween(0.3, 0.8);
      }
      try (Connection off = connect(";cacheSize=0")) {
        for (int query = 0; query < 5; query++) {
          assertThat(shareCached(off)).isZero();
        }
        assertThat(shareCached(connection)).isPositive();
      }
    }
    assertThatThrownBy(() -> connect(";cacheSize=-1")).hasMessageContaining("must be 0 or a size");
  }

  /** A filter whose answer is reused would not read its column at all. */
  private Connection connect(String options) throws SQLException {
    return DriverManager.getConnection("jdbc:winnow:" + folder + ";reuseFilters=false" + options);
  }

  private void write(int least) {
    List<Field> fields =
        List.of(new Field("n", DataType.INTEGER, true), new Field("s", DataType.TEXT, true));
    ArrowFiles.write(
        folder.resolve("t.arrow"),
        fields,
        LongStream.range(0, ROWS)
            .mapToObj(n -> List.<Object>of(least + n % 1000, "row " + n % 999))
            .toList());
  }

  private static List<Long> expected(int least) {
    long[] values =
        LongStream.range(0, ROWS)
            .filter(n -> n % 999 != 7)
            .map(n -> least + n % 1000)
            .filter(n -> n < 500)
            .toArray();
    return List.of((long) values.length, Arrays.stream(values).sum());
  }

  private static List<Long> answer(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(QUERY)) {
      assertThat(row.next()).isTrue();
      return List.of(row.getLong(1), row.getLong(2));
    }
  }

  private static void heat(Connection connection) throws SQLException {
    for (int query = 0; shareCached(connection) < 1; query++) {
      assertThat(query).isLessThan(500);
    }
  }

  private static double shareCached(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet lines = statement.executeQuery("EXPLAIN ANALYZE " + QUERY)) {
      while (lines.next()) {
        if (lines.getString("plan").equals("Column blocks from the cache: t")) {
          assertThat(lines.getLong("rows_in")).isEqualTo(2 * ROWS / Block.MAX_ROWS);
          return lines.getDouble("actual_selectivity");
        }
      }
    }
    throw new AssertionError("EXPLAIN ANALYZE does not mention the cache");
  }
}
