package io.winnow.benchmarks.data;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.stream.Collectors;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** Puts generated tables into DuckDB's own storage. */
final class DuckDbLoader {
  private DuckDbLoader() {}

  static void load(Connection connection, TableData table) throws SQLException {
    String columns =
        table.fields().stream()
            .map(
                f ->
                    '"' + f.name() + "\" " + typeName(f.type()) + (f.nullable() ? "" : " NOT NULL"))
            .collect(Collectors.joining(", "));
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE \"" + table.name() + "\" (" + columns + ")");
    }
    try (DuckDBAppender appender =
        connection.unwrap(DuckDBConnection.class).createAppender(table.name())) {
      for (Iterator<VectorBlock> batches = table.batches().get(); batches.hasNext(); ) {
        VectorBlock batch = batches.next();
        for (int row = 0; row < batch.rowCount(); row++) {
          appender.beginRow();
          for (Vector vector : batch.vectors()) {
            append(appender, vector, row);
          }
          appender.endRow();
        }
      }
    }
  }

  private static String typeName(DataType type) {
    return type.kind() == Kind.TIMESTAMP ? "TIMESTAMP" : type.toString();
  }

  private static void append(DuckDBAppender appender, Vector vector, int row) throws SQLException {
    if (vector.isNull(row)) {
      appender.appendNull();
      return;
    }
    long value = vector instanceof LongVector longs ? longs.values()[row] : 0;
    switch (vector.type().kind()) {
      case BOOLEAN -> appender.append(value != 0);
      case TINYINT -> appender.append((byte) value);
      case SMALLINT -> appender.append((short) value);
      case INTEGER -> appender.append((int) value);
      case BIGINT -> appender.append(value);
      case REAL -> appender.append((float) ((DoubleVector) vector).values()[row]);
      case DOUBLE -> appender.append(((DoubleVector) vector).values()[row]);
      case DECIMAL -> appender.append((BigDecimal) vector.get(row));
      case TEXT -> appender.append((String) vector.get(row));
      case DATE -> appender.appendEpochDays((int) value);
      case TIMESTAMP -> appender.appendEpochMicros(Ticks.rescale(value, vector.type().scale(), 6));
      default -> throw new IllegalArgumentException("Cannot load a column of " + vector.type());
    }
  }
}
