package io.winnow.sql.internal.catalog;

import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects one system table's rows. Each names only the columns that it has a value for. */
final class CatalogRows {
  private final List<Field> fields;
  private final List<Expr.InSet> hints;
  private final List<Row> rows = new ArrayList<>();

  /** Each value is boxed as the engine does it, or is an Integer, or a supplier of a costly one. */
  static final class Row {
    private final Map<String, @Nullable Object> values = new HashMap<>();

    /** Gives one value to each of the columns, whose names have spaces between them. */
    Row with(String columns, @Nullable Object value) {
      for (String column : columns.split(" ", -1)) {
        values.put(column, value);
      }
      return this;
    }

    @Nullable Object get(Field field) {
      Object value = values.get(field.name());
      value = value instanceof Supplier<?> costly ? costly.get() : value;
      if (value == null && !field.nullable()) {
        value =
            field.type().kind() == Kind.BOOLEAN
                ? (Object) false
                : field.type().kind() == Kind.TEXT ? "" : (Object) 0;
      }
      if (value instanceof Number number) {
        return field.type().kind().isFloating()
            ? (Object) (double) number.floatValue()
            : (Object) number.longValue();
      }
      return value;
    }
  }

  /**
   * @param hints tests that the query makes of the rows
   */
  CatalogRows(List<Field> fields, List<Expr.InSet> hints) {
    this.fields = fields;
    this.hints = hints;
  }

  Row add() {
    Row row = new Row();
    rows.add(row);
    return row;
  }

  void setAll(String column, Object value) {
    rows.forEach(row -> row.with(column, value));
  }

  /** False if the query drops every row with this value, so that a table need not be opened. */
  boolean mayWant(String column, Object value) {
    return hints.stream()
        .allMatch(
            hint ->
                !(hint.operand() instanceof Expr.ColumnRef tested)
                    || !fields.get(tested.index()).name().equals(column)
                    || hint.values().contains(value));
  }

  List<VectorBlock> blocks(List<Integer> columns) {
    List<Field> wanted =
        columns.stream()
            .map(fields::get)
            .map(
                field ->
                    new Field(field.name(), ObjectIdValues.held(field.type()), field.nullable()))
            .toList();
    return BoxedRows.toBlocks(
        wanted, rows.stream().map(row -> wanted.stream().map(row::get).toList()).iterator());
  }
}
