package io.winnow.test.filters;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkippingTest {
  private static final int ROWS = 200_000;
  private static final LocalDateTime START = LocalDateTime.of(2024, 1, 1, 0, 0);
  private static final String NARROW_RANGES =
      "ts < TIMESTAMP '2024-01-01 00:10:00' OR ts > TIMESTAMP '2024-01-03 07:30:00' OR id = 123456";
  private static final int MATCHES = 600 + 199 + 1;

  @TempDir Path folder;

  /** A row a second. */
  private void write(LocalDateTime start) throws IOException {
    Path hidden = folder.resolve(".events");
    ArrowFiles.write(
        hidden,
        List.of(
            new Field("id", DataType.BIGINT, false),
            new Field("ts", DataType.ticks(Kind.TIMESTAMP, 6), false)),
        IntStream.range(0, ROWS).mapToObj(id -> List.of(id, start.plusSeconds(id))).toList(),
        WriteOptions.FILE.withBatchRows(1_000));
    Files.move(hidden, folder.resolve("events.arrow"), StandardCopyOption.REPLACE_EXISTING);
  }

  private Counted secondRun(Connection connection) throws SQLException {
    assertThat(Counted.of(connection, "events", NARROW_RANGES).rows()).isEqualTo(MATCHES);
    Counted second = Counted.of(connection, "events", NARROW_RANGES);
    assertThat(second.rows()).isEqualTo(MATCHES);
    return second;
  }

  @Test
  void theSecondRunOnTimeOrderedDataReadsFewBlocks() throws IOException, SQLException {
    write(START);
    for (FilterStrategy strategy : FilterStrategy.values()) {
      try (Connection connection =
          DriverManager.getConnection(
              "jdbc:winnow:" + folder + ";threads=3;strategy=" + strategy.optionValue())) {
        assertThat(secondRun(connection).shareOfBlocksRead()).isLessThan(0.05);
      }
    }
    try (Connection connection =
        DriverManager.getConnection("jdbc:winnow:" + folder + ";skipping=false")) {
      assertThat(secondRun(connection).shareOfBlocksRead()).isEqualTo(1);
    }
  }

  @Test
  void statisticsGoWhenTheFileChanges() throws IOException, SQLException {
    write(START);
    try (Connection connection = DriverManager.getConnection("jdbc:winnow:" + folder)) {
      secondRun(connection);
      write(START.plusYears(1));
      assertThat(Counted.of(connection, "events", NARROW_RANGES).rows()).isEqualTo(ROWS);
    }
  }
}
