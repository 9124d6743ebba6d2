package io.winnow.adapter.internal.function;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.Functions;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlJsonConstructorNullClause;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlJsonArrayAggAggFunction;
import org.apache.calcite.sql.fun.SqlJsonObjectAggAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** The standard's functions and aggregates that write JSON, joined from the JSON of each value. */
public final class JsonConstructors {
  private static final String NULL_ON_NULL = SqlJsonConstructorNullClause.NULL_ON_NULL.name();

  /** For what JSON_ELEMENT and FORMAT JSON give. */
  private static final RowFunction OF_OBJECT =
      new JavaFunction(
          "TO_JSON", values -> org.apache.calcite.runtime.JsonFunctions.jsonize(values.get(0)));

  private JsonConstructors() {}

  /** Null for any other operator, and for values that only Calcite can write. */
  static @Nullable Expr translate(SqlOperator operator, Invocation c) {
    boolean isArray = operator.equals(SqlStdOperatorTable.JSON_ARRAY);
    if (!(isArray || operator.equals(SqlStdOperatorTable.JSON_OBJECT))
        || !c.operands().stream()
            .allMatch(operand -> JsonFunctions.isPlain(operand.type().kind()))) {
      return null;
    }
    boolean keepsNulls = c.keyword(0).equals(NULL_ON_NULL);
    List<Expr> parts = c.operands().subList(1, c.count());
    if (isArray) {
      return enclose("[", join(parts.stream().map(part -> jsonOf(part, keepsNulls)).toList()), "]");
    }
    Map<Object, Expr> members = new HashMap<>();
    List<Expr> keys = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (int i = 0; i < parts.size(); i += 2) {
      Expr value = jsonOf(parts.get(i + 1), keepsNulls);
      keys.add(Exprs.cast(parts.get(i), DataType.TEXT));
      values.add(value);
      if (parts.get(i) instanceof Expr.Literal key && key.value() instanceof String name) {
        members.put(
            name,
            new Expr.Call(
                Op.CONCAT, List.of(jsonOf(key, false), Exprs.text(":"), value), DataType.TEXT));
      }
    }
    return members.size() == keys.size()
        ? enclose("{", join(List.copyOf(members.values())), "}")
        : Functions.call(
            "JSON_OBJECT",
            DataType.TEXT,
            Translations.list(keys, DataType.TEXT),
            Translations.list(values, DataType.TEXT));
  }

  public static boolean isAggregate(SqlKind kind) {
    return kind == SqlKind.JSON_ARRAYAGG || kind == SqlKind.JSON_OBJECTAGG;
  }

  /**
   * @param add computes an aggregate, and gives its column
   */
  public static Expr restate(
      SqlAggFunction function, AggregateCall call, Function<AggregateCall, Expr> add) {
    List<Expr> arguments = call.arguments();
    if (function instanceof SqlJsonObjectAggAggFunction object) {
      Expr value =
          jsonOf(
              arguments.get(1),
              object.getNullClause() == SqlJsonConstructorNullClause.NULL_ON_NULL);
      return Functions.call(
          "JSON_OBJECT",
          DataType.TEXT,
          Stream.of(Exprs.cast(arguments.get(0), DataType.TEXT), value)
              .map(
                  part ->
                      add.apply(
                          new AggregateCall(
                              "ARRAY_AGG",
                              List.of(part),
                              false,
                              call.filter(),
                              DataType.list(DataType.TEXT))))
              .toList());
    }
    Expr value =
        jsonOf(
            arguments.get(0),
            ((SqlJsonArrayAggAggFunction) function).getNullClause()
                == SqlJsonConstructorNullClause.NULL_ON_NULL);
    Expr joined =
        add.apply(
            new AggregateCall(
                "STRING_AGG",
                List.of(value),
                call.distinct(),
                call.filter(),
                DataType.TEXT,
                call.order()));
    Expr rows =
        add.apply(
            new AggregateCall(
                AggregateCall.COUNT, List.of(), false, call.filter(), DataType.BIGINT));
    return new Expr.Call(
        Op.CASE,
        List.of(
            Exprs.test(Op.GREATER, rows, NumberLiterals.of(0)),
            enclose("[", join(List.of(joined)), "]"),
            new Expr.Literal(null, DataType.TEXT)),
        DataType.TEXT);
  }

  private static Expr jsonOf(Expr value, boolean keepsNull) {
    Expr json =
        value.type().kind() == Kind.OTHER
            ? new Expr.Foreign(OF_OBJECT, List.of(value), DataType.TEXT)
            : Functions.call("TO_JSON", DataType.TEXT, value);
    return keepsNull
        ? new Expr.Call(Op.COALESCE, List.of(json, Exprs.text("null")), DataType.TEXT)
        : json;
  }

  /** Leaves out the parts that are NULL. */
  private static Expr join(List<Expr> parts) {
    return Functions.call(
        "CONCAT_WS",
        DataType.TEXT,
        Stream.concat(Stream.of(Exprs.text(",")), parts.stream()).toList());
  }

  private static Expr enclose(String opening, Expr inside, String closing) {
    return new Expr.Call(
        Op.CONCAT, List.of(Exprs.text(opening), inside, Exprs.text(closing)), DataType.TEXT);
  }
}
