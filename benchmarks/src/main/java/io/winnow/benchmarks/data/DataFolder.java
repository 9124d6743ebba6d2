package io.winnow.benchmarks.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

/** Where generated data is kept between runs. Each piece is made when it is first asked for. */
public record DataFolder(Path root, long seed) {
  /** Fills a new folder. */
  public interface Generator {
    void fill(Path folder) throws IOException, SQLException;
  }

  public DataFolder {
    root = root.toAbsolutePath();
  }

  public static Path file(Path folder, TableData table) {
    return folder.resolve(table.name() + ".arrow");
  }

  /** A folder that is generated unless an earlier run with this seed completed it. */
  public Path cached(String name, Generator generator) throws IOException, SQLException {
    Path folder = root.resolve(name + "-seed" + seed);
    if (!Files.exists(folder)) {
      Path partial = Files.createTempDirectory(Files.createDirectories(root), "partial-");
      generator.fill(partial);
      Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
    }
    return folder;
  }

  /** The folder that has a file for each table. */
  public Path copy(Dataset data, Copy copy) throws IOException, SQLException {
    return cached(
        data.name() + "-" + copy,
        switch (copy) {
          case ARROW_JAVA -> byArrowJava(data, FileStyle.PLAIN);
          case POLARS -> byPolars(data, "uncompressed");
          case POLARS_LZ4 -> byPolars(data, "lz4");
          case POLARS_ZSTD -> byPolars(data, "zstd");
          case PANDAS -> byArrowJava(data, FileStyle.PANDAS);
          case STREAM -> byArrowJava(data, FileStyle.SMALL_BATCHES);
        });
  }

  /** A folder of links to Arrow Java's files of both, so that neither is stored twice. */
  public Path together(Dataset first, Dataset second) throws IOException, SQLException {
    return cached(
        first.name() + "-and-" + second.name(),
        folder -> {
          for (Dataset data : List.of(first, second)) {
            Path source = copy(data, Copy.ARROW_JAVA);
            for (TableData table : data.tables()) {
              Files.createLink(file(folder, table), file(source, table));
            }
          }
        });
  }

  /** A database file in DuckDB's own format. */
  public Path duckDbFile(Dataset data) throws IOException, SQLException {
    Generator loader =
        folder -> {
          try (Connection file = DriverManager.getConnection("jdbc:duckdb:" + folder + "/db")) {
            for (TableData table : data.tables()) {
              DuckDbLoader.load(file, table);
            }
          }
        };
    return cached(data.name() + "-duckdb", loader).resolve("db");
  }

  public NodePrograms nodePrograms() {
    return new NodePrograms(root.resolve("node"));
  }

  private static Generator byArrowJava(Dataset data, FileStyle style) {
    return folder -> {
      for (TableData table : data.tables()) {
        ArrowJavaWriter.write(table, file(folder, table), style);
      }
    };
  }

  private Generator byPolars(Dataset data, String compression) {
    return folder -> {
      Path source = copy(data, Copy.ARROW_JAVA);
      for (TableData table : data.tables()) {
        Commands.output(
            nodePrograms()
                .command(
                    "copy",
                    file(source, table).toString(),
                    file(folder, table).toString(),
                    compression));
      }
    };
  }
}
