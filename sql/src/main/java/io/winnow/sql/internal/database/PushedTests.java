package io.winnow.sql.internal.database;

import io.winnow.adapter.internal.enumerable.CalciteTable;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.ValueSet;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes tests as a database's SQL. It may pass more rows than they do, since the engine tests them
 * again.
 */
final class PushedTests {
  private PushedTests() {}

  /** A WHERE clause with a space before it, or nothing. */
  static String where(
      List<Expr.InSet> tests, List<DatabaseColumn> columns, DatabaseProduct product) {
    StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    for (Expr.InSet test : tests) {
      if (test.operand() instanceof Expr.ColumnRef reference
          && columns.get(reference.index()).takesTests()) {
        String condition = condition(columns.get(reference.index()).sql(), test.values(), product);
        if (condition != null) {
          where.add(condition);
        }
      }
    }
    return where.toString();
  }

  private static @Nullable String condition(
      String column, ValueSet values, DatabaseProduct product) {
    if (!CalciteTable.isFew(values)) {
      return null;
    }
    DataType type = values.type();
    StringJoiner any = new StringJoiner(" OR ", "(", ")");
    for (ValueSet.Range range : values.ranges()) {
      String low = literal(range.low(), type, product);
      String high = literal(range.high(), type, product);
      // Its order of text may differ from ours.
      boolean isOrdered =
          type.kind() != Kind.TEXT && type.kind() != Kind.BINARY && type.kind() != Kind.BOOLEAN;
      if (range.isPoint() ? low == null : !isOrdered || (low == null && high == null)) {
        return null;
      }
      StringJoiner bounds = new StringJoiner(" AND ");
      if (low != null) {
        bounds.add(column + (range.isPoint() ? " = " : range.lowIncluded() ? " >= " : " > ") + low);
      }
      if (high != null && !range.isPoint()) {
        bounds.add(column + (range.highIncluded() ? " <= " : " < ") + high);
      }
      any.add(bounds.toString());
    }
    return any.toString();
  }

  /** Null for no bound, and for a value that the database might read as another. */
  private static @Nullable String literal(
      @Nullable Object value, DataType type, DatabaseProduct product) {
    if (value == null) {
      return null;
    }
    String text = ValueText.format(value, type);
    if (type.kind().isInteger() || type.kind() == Kind.DECIMAL) {
      return text;
    } else if (type.kind() == Kind.TEXT) {
      return CalciteTable.isPlainText(text) ? ValueText.quote(text) : null;
    } else if (!product.isStandard()) {
      return null;
    }
    boolean isUsualYear = text.matches("[1-9]\\d{3}-[-+:. \\d]*");
    return switch (type.kind()) {
      case BOOLEAN -> text;
      case BINARY -> type.equals(DataType.UUID) ? "CAST('" + text + "' AS UUID)" : null;
      case DATE, TIMESTAMP -> isUsualYear ? type.kind() + " '" + text + "'" : null;
      case TIMESTAMP_TZ -> isUsualYear ? "TIMESTAMP WITH TIME ZONE '" + text + "'" : null;
      default -> null;
    };
  }
}
