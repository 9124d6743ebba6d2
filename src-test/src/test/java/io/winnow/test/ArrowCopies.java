package io.winnow.test;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.WriteOptions;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;

/** Copies another database's tables to Arrow files, so that both hold the same rows. */
public final class ArrowCopies {
  private ArrowCopies() {}

  public static void write(Connection source, String table, Path folder) throws SQLException {
    try (Statement statement = source.createStatement();
        ResultSet results = statement.executeQuery("SELECT * FROM " + table)) {
      ResultSetMetaData columns = results.getMetaData();
      List<Field> fields = new ArrayList<>();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        fields.add(new Field(columns.getColumnLabel(column), type(columns, column), true));
      }
      List<List<Object>> rows = new ArrayList<>();
      while (results.next()) {
        List<Object> row = new ArrayList<>();
        for (Field field : fields) {
          row.add(value(results, row.size() + 1, field.type().kind()));
        }
        rows.add(row);
      }
      ArrowFiles.write(folder.resolve(table + ".arrow"), fields, rows, WriteOptions.FILE);
    }
  }

  /** A value that is not NULL has one class for each kind, whichever driver gave it. */
  public static Object value(ResultSet results, int column, Kind kind) throws SQLException {
    if (results.getObject(column) == null) {
      return null;
    }
    return switch (kind) {
      case DATE -> results.getObject(column, LocalDate.class);
      case TIME -> results.getObject(column, LocalTime.class);
      case TIMESTAMP -> results.getObject(column, LocalDateTime.class);
      case TIMESTAMP_TZ -> results.getObject(column, OffsetDateTime.class).toInstant();
      case TEXT -> results.getString(column);
      default -> results.getObject(column);
    };
  }

  public static DataType type(ResultSetMetaData columns, int column) throws SQLException {
    return switch (columns.getColumnType(column)) {
      case Types.BIT, Types.BOOLEAN -> DataType.BOOLEAN;
      case Types.TINYINT, Types.SMALLINT -> DataType.SMALLINT;
      case Types.INTEGER -> DataType.INTEGER;
      case Types.BIGINT -> DataType.BIGINT;
      case Types.REAL -> DataType.REAL;
      case Types.FLOAT, Types.DOUBLE -> DataType.DOUBLE;
      case Types.NUMERIC, Types.DECIMAL ->
          DataType.decimal(columns.getPrecision(column), columns.getScale(column));
      case Types.DATE -> DataType.DATE;
      case Types.TIME -> DataType.ticks(Kind.TIME, 6);
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE ->
          DataType.ticks(
              columns.getColumnTypeName(column).matches("timestamptz|.* WITH TIME ZONE")
                  ? Kind.TIMESTAMP_TZ
                  : Kind.TIMESTAMP,
              6);
      default -> DataType.TEXT;
    };
  }
}
