package io.winnow.jdbc.internal.result;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.Field;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows made in memory, for metadata and arrays. */
public final class FixedRows {
  private final List<Field> fields;
  private final List<VectorBuilder> columns;

  public FixedRows(List<Field> fields) {
    this.fields = fields;
    this.columns = fields.stream().map(field -> new VectorBuilder(field.type(), 0)).toList();
  }

  /** Adds boxed values, or Integers for integer columns. Columns past the last value get NULL. */
  public void add(@Nullable Object... values) {
    for (int i = 0; i < columns.size(); i++) {
      Object value = i < values.length ? values[i] : null;
      if (value instanceof Integer number && fields.get(i).type().kind().isInteger()) {
        columns.get(i).appendLong(number);
      } else {
        columns.get(i).append(value);
      }
    }
  }

  public ResultSet toResultSet(JdbcObjects objects) throws SQLException {
    List<Vector> vectors = columns.stream().map(VectorBuilder::build).toList();
    int rowCount = vectors.get(0).size();
    Iterator<VectorBlock> blocks =
        (rowCount == 0 ? List.<VectorBlock>of() : List.of(new VectorBlock(rowCount, vectors)))
            .iterator();
    BlockStream stream =
        new BlockStream() {
          @Override
          public @Nullable VectorBlock next() {
            return blocks.hasNext() ? blocks.next() : null;
          }

          @Override
          public void close() {}
        };
    return new WinnowResultSet(
        fields, new RowFeed(stream, Cancellation.withoutTimeout(), 0, 0), objects, null);
  }
}
