package io.winnow.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** A connection to one folder under each setting that must not change an answer. */
public final class Connections implements AutoCloseable {
  public static final int STRATEGIES = FilterStrategy.values().length;

  public static final int SETTINGS = STRATEGIES * 4;

  private static final int ABANDONED_ROWS = 150_000;

  private final Path folder;
  private final Map<String, Connection> open = new HashMap<>();

  public Connections(Path folder) {
    this.folder = folder;
  }

  /**
   * Consecutive numbers go through every strategy, with several threads and one, with skipping on
   * and off.
   */
  public static String options(int setting) {
    int variant = setting / STRATEGIES;
    return "strategy=%s;threads=%s;skipping=%s"
        .formatted(
            FilterStrategy.values()[setting % STRATEGIES].optionValue(),
            variant % 2 == 0 ? "3" : "1",
            variant / 2 % 2 == 0);
  }

  public Connection with(String options) throws SQLException {
    return connect("jdbc:winnow:" + folder + ";" + options);
  }

  /** Calcite's own driver, with Winnow as a schema of its model. */
  public Connection plainCalcite(String options) throws SQLException, IOException {
    Path model = folder.resolve("model.json");
    Files.writeString(
        model,
        """
        {"version": "1.0", "defaultSchema": "w", "schemas": [{"name": "w", "type": "custom",
          "factory": "io.winnow.adapter.WinnowSchemaFactory", "operand": {"directory": "."}}]}
        """);
    return connect("jdbc:calcite:model=" + model + ";" + options);
  }

  /** Closes them all, one in the middle of a scan, and checks that they leave no file held. */
  @Override
  public void close() throws SQLException, IOException {
    try {
      abandonAScan();
    } finally {
      for (Connection connection : open.values()) {
        connection.close();
      }
    }
    Leaks.assertNoneUnder(folder);
  }

  /** A file is held only while a query reads it, so one is left open with much still to read. */
  private void abandonAScan() throws SQLException, IOException {
    Path file = folder.resolve("abandoned.arrow");
    ArrowFiles.write(
        file,
        List.of(new Field("n", DataType.BIGINT, false)),
        LongStream.range(0, ABANDONED_ROWS).mapToObj(List::of).toList(),
        WriteOptions.FILE);
    ResultSet rows = with(options(0)).createStatement().executeQuery("SELECT n FROM abandoned");
    assertThat(rows.next()).isTrue();
    Leaks.assertHeld(file);
  }

  private Connection connect(String url) throws SQLException {
    if (!open.containsKey(url)) {
      open.put(url, DriverManager.getConnection(url));
    }
    return open.get(url);
  }
}
