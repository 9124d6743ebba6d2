package io.winnow.sql.internal.validate;

import io.winnow.adapter.internal.function.WideCondition;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.Field;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Names a query's result columns: a column as its file spells it, a function by its name. */
final class Labels {
  private final Set<SqlParserPos> writtenAliases = new HashSet<>();

  /** Takes the query before validation, which adds aliases of its own. */
  Labels(SqlNode query) {
    for (SqlNode item : selectList(query)) {
      if (item.getKind() == SqlKind.AS) {
        writtenAliases.add(((SqlCall) item).operand(1).getParserPosition());
      }
    }
  }

  List<Field> apply(SqlNode validated, RelDataType rowType) {
    List<Field> fields = TypeMapping.fields(rowType);
    List<SqlNode> items = selectList(validated);
    for (int i = 0; i < fields.size() && items.size() == fields.size(); i++) {
      Field field = fields.get(i);
      fields.set(i, new Field(label(items.get(i), field.name()), field.type(), field.nullable()));
    }
    return fields;
  }

  private String label(SqlNode item, String calciteName) {
    if (item instanceof SqlIdentifier column) {
      return column.names.get(column.names.size() - 1);
    }
    if (!(item instanceof SqlCall call)) {
      return calciteName;
    }
    return switch (call.getKind()) {
      case AS ->
          writtenAliases.contains(call.operand(1).getParserPosition())
              ? calciteName
              : label(call.operand(0), calciteName);
      case CAST, OVER, FILTER, WITHIN_GROUP -> label(call.operand(0), calciteName);
      default ->
          calciteName.startsWith("EXPR$")
                  && call.getOperator() instanceof SqlFunction function
                  && !(function instanceof WideCondition)
              ? function.getName().toLowerCase(Locale.ROOT)
              : calciteName;
    };
  }

  private static List<SqlNode> selectList(SqlNode query) {
    if (query instanceof SqlSelect select) {
      return select.getSelectList();
    }
    if (query instanceof SqlWith with) {
      return selectList(with.body);
    }
    boolean wraps = query instanceof SqlOrderBy || query.isA(SqlKind.SET_QUERY);
    return wraps ? selectList(((SqlCall) query).operand(0)) : List.of();
  }
}
