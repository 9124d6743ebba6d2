package io.winnow.sql.internal.session;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.planner.internal.explain.QueryReport;
import io.winnow.store.internal.write.ArrowFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small tables, and a way to query them through a session. */
public final class TestTables {
  private TestTables() {}

  /**
   * N has id from 0 to 9,999, a = id mod 100, b = id div 100 and s = 'k' || id. X has 1, 50, NULL.
   */
  public static void write(Path folder) {
    ArrowFiles.write(
        folder.resolve("N.arrow"),
        List.of(integer("id"), integer("a"), integer("b"), new Field("s", DataType.TEXT, true)),
        IntStream.range(0, 10_000)
            .mapToObj(id -> List.of(id, id % 100, id / 100, "k" + id))
            .toList());
    ArrowFiles.write(
        folder.resolve("X.arrow"),
        List.of(integer("x")),
        Stream.of(1, 50, null).map(Collections::singletonList).toList());
  }

  public static Field integer(String name) {
    return new Field(name, DataType.INTEGER, true);
  }

  /** Each row as its values' text, joined by "|". */
  public static List<String> rows(Session session, String sql, Expr.Literal... parameters) {
    return rows(session.prepare(sql, Cancellation.withoutTimeout()), parameters);
  }

  public static List<String> rows(PreparedQuery query, Expr.Literal... parameters) {
    List<String> rows = new ArrayList<>();
    try (QueryResult result = query.execute(List.of(parameters), Cancellation.withoutTimeout())) {
      for (VectorBlock block = result.next(); block != null; block = result.next()) {
        for (int row = 0; row < block.rowCount(); row++) {
          StringJoiner text = new StringJoiner("|");
          for (Vector column : block.vectors()) {
            text.add(
                column.isNull(row) ? "NULL" : ValueText.format(column.get(row), column.type()));
          }
          rows.add(text.toString());
        }
      }
    }
    return rows;
  }

  public static QueryReport report(Session session, String sql) {
    Cancellation never = Cancellation.withoutTimeout();
    try (QueryResult result =
        session.prepare("EXPLAIN ANALYZE " + sql, never).execute(List.of(), never)) {
      result.next();
      return result.report();
    }
  }
}
