package io.winnow.test.corpus;

import com.fasterxml.jackson.databind.json.JsonMapper;
import io.winnow.test.ArrowCopies;
import io.winnow.test.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The tables of one corpus file. Winnow does not write, so PostgreSQL runs the statements, and
 * Winnow reads copies of its tables through a model that has the views.
 */
final class CorpusDatabase implements AutoCloseable {
  private static final Pattern VIEW =
      Pattern.compile(
          "(?is)(?:CREATE (?:TEMP\\w* )?|DROP )VIEW (?:IF EXISTS )?(\\w+)(?: AS (.*))?");

  private static final Pattern INDEX = Pattern.compile("(?i)(CREATE (UNIQUE )?|DROP |RE)INDEX");
  private static final JsonMapper JSON = new JsonMapper();

  private final PostgresServer postgres;
  private final Path folder;
  private final Map<String, String> views = new LinkedHashMap<>();
  private final List<String> waiting = new ArrayList<>();
  private boolean isIntact = true;
  private Connection winnow;

  CorpusDatabase(PostgresServer postgres, Path folder) throws SQLException {
    this.postgres = postgres;
    this.folder = folder;
    postgres.execute("DISCARD TEMP; DROP SCHEMA public CASCADE; CREATE SCHEMA public");
  }

  /** Statements wait for a query, since a run of part of the corpus passes over most. */
  void add(String statement) throws SQLException {
    close();
    Matcher view = VIEW.matcher(statement);
    if (view.matches()) {
      views.compute(view.group(1), (name, old) -> view.group(2));
    } else if (!INDEX.matcher(statement).lookingAt()) {
      waiting.add(statement);
    }
  }

  /** Runs the waiting statements. False, from then on, if PostgreSQL refuses one. */
  boolean update() throws SQLException, IOException {
    if (isIntact && !waiting.isEmpty()) {
      try {
        postgres.execute("DISCARD TEMP;" + String.join("\n;", waiting));
      } catch (SQLException e) {
        isIntact = false;
      }
      waiting.clear();
      copyTables();
    }
    return isIntact;
  }

  Connection postgres() throws SQLException {
    for (Map.Entry<String, String> view : views.entrySet()) {
      postgres.execute(
          "DROP VIEW IF EXISTS %1$s CASCADE; CREATE TEMP VIEW %1$s AS %2$s"
              .formatted(view.getKey(), view.getValue()));
    }
    return postgres.in("UTC");
  }

  Connection winnow() throws SQLException, IOException {
    if (winnow == null) {
      winnow =
          DriverManager.getConnection(
              "jdbc:winnow:" + (views.isEmpty() ? folder : "model=" + model()));
    }
    return winnow;
  }

  private void copyTables() throws SQLException, IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Connection source = postgres.in("UTC");
    try (ResultSet tables =
        source.getMetaData().getTables(null, "public", null, new String[] {"TABLE"})) {
      while (tables.next()) {
        ArrowCopies.write(source, tables.getString("TABLE_NAME"), folder);
      }
    }
  }

  private Path model() throws IOException {
    Map<String, Object> schema =
        Map.of(
            "name", "corpus",
            "type", "custom",
            "factory", "io.winnow.adapter.WinnowSchemaFactory",
            "operand", Map.of("directory", "."),
            "tables",
                views.entrySet().stream()
                    .map(
                        view ->
                            Map.of("name", view.getKey(), "type", "view", "sql", view.getValue()))
                    .toList());
    return Files.writeString(
        folder.resolve("model.json"),
        JSON.writeValueAsString(
            Map.of("version", "1.0", "defaultSchema", "corpus", "schemas", List.of(schema))));
  }

  @Override
  public void close() throws SQLException {
    if (winnow != null) {
      winnow.close();
      winnow = null;
    }
  }
}
