package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.sql.internal.parse.NamedType;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCollectionTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.SqlUserDefinedTypeNameSpec;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Names a result column that has no alias, as PostgreSQL does. */
final class ResultLabels {
  static final String NONE = "?column?";

  private ResultLabels() {}

  static String of(SqlNode value, @Nullable Scope scope) {
    String name = own(value, scope);
    if (name != null) {
      return name;
    }
    return switch (value.getKind()) {
      case CAST, SAFE_CAST ->
          ofType(((SqlCall) value).<SqlDataTypeSpec>operand(1).getTypeNameSpec());
      case CASE -> "case";
      case INTERVAL -> "interval";
      case ITEM -> of(((SqlCall) value).operand(0), scope);
      default -> NONE;
    };
  }

  private static String ofType(SqlTypeNameSpec type) {
    return type instanceof NamedType named
        ? named.label()
        : type instanceof SqlCollectionTypeNameSpec list
            ? ofType(list.getElementTypeName())
            : type instanceof SqlUserDefinedTypeNameSpec
                ? Util.last(type.getTypeName().names)
                : NONE;
  }

  /**
   * The name that a cast around it would keep, if it has one.
   *
   * @param scope gives a column the spelling of its file; null inside a sub-query
   */
  private static @Nullable String own(SqlNode value, @Nullable Scope scope) {
    if (value instanceof SqlIdentifier column) {
      ColumnResolver.Found found =
          scope == null || column.isStar() ? null : ColumnResolver.find(column, scope);
      return found != null ? found.name() : column.isStar() ? NONE : Util.last(column.names);
    }
    if (!(value instanceof SqlCall call)) {
      return null;
    } else if (call.isA(SqlKind.QUERY)) {
      SqlNode first = firstItems(call).get(0);
      return first.getKind() == SqlKind.AS
          ? own(((SqlCall) first).operand(1), null)
          : call.getKind() == SqlKind.VALUES ? "column1" : of(first, null);
    }
    return switch (call.getKind()) {
      case CAST, SAFE_CAST, ITEM, OVER, FILTER, WITHIN_GROUP, IGNORE_NULLS, RESPECT_NULLS ->
          own(call.operand(0), scope);
      case DOT -> own(call.operand(1), null);
      case CASE -> own(requireNonNull(((SqlCase) call).getElseOperand()), scope);
      case EXISTS, ROW, OVERLAPS -> call.getKind().lowerName;
      case ARRAY_VALUE_CONSTRUCTOR, ARRAY_QUERY_CONSTRUCTOR -> "array";
      case JSON_ARRAYAGG, JSON_OBJECTAGG -> call.getKind().lowerName;
      default ->
          call.getOperator() instanceof SqlFunction function
              ? function.getName().toLowerCase(Locale.ROOT)
              : null;
    };
  }

  /** The select list, or the row, that gives a query's columns their names. */
  static List<SqlNode> firstItems(SqlNode query) {
    if (query instanceof SqlSelect select) {
      List<SqlNode> items = select.getSelectList();
      return SelectBinder.distinctOn(select) == null ? items : items.subList(1, items.size());
    }
    SqlNode first = query instanceof SqlWith with ? with.body : ((SqlCall) query).operand(0);
    return query.getKind() == SqlKind.VALUES
        ? ((SqlCall) first).getOperandList()
        : firstItems(first);
  }
}
