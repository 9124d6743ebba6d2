package io.winnow.adapter.internal.rel;

import io.winnow.adapter.internal.rex.FarColumns;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlKind;

/** Translates UNION, INTERSECT and EXCEPT. */
final class SetOperationTranslator {
  private SetOperationTranslator() {}

  static Relation translate(SetOp operation, List<Relation> given, QueryEnvironment environment) {
    List<Relation> inputs =
        environment.expressions().inHost()
            ? reachFarDates(given, environment.expressions().farColumns())
            : given;
    if (operation.kind == SqlKind.UNION) {
      Relation all = unionAll(inputs, operation.getRowType(), environment);
      return operation.all ? all : distinct(all, environment);
    }
    RelDataType rowType = operation.getRowType();
    List<Field> fields = commonFields(inputs, rowType, environment);
    List<Relation> conformed =
        inputs.stream().map(input -> conform(input, fields, environment)).toList();
    if (operation.kind == SqlKind.INTERSECT) {
      return intersect(conformed, operation.all, environment);
    }
    List<Relation> others = conformed.subList(1, conformed.size());
    Relation removed = others.size() == 1 ? others.get(0) : unionAll(others, rowType, environment);
    return match(Logical.JoinType.ANTI, conformed.get(0), removed, operation.all, environment);
  }

  private static List<Relation> reachFarDates(List<Relation> inputs, FarColumns far) {
    List<List<Expr>> columns =
        IntStream.range(0, inputs.get(0).outputs().size())
            .mapToObj(
                column ->
                    far.meet(inputs.stream().map(input -> input.outputs().get(column)).toList()))
            .toList();
    return IntStream.range(0, inputs.size())
        .mapToObj(
            i ->
                new Relation(
                    inputs.get(i).node(), columns.stream().map(values -> values.get(i)).toList()))
        .toList();
  }

  /** In halves, so that a long chain is not deep. */
  private static Relation intersect(
      List<Relation> inputs, boolean all, QueryEnvironment environment) {
    int half = inputs.size() / 2;
    return half == 0
        ? inputs.get(0)
        : match(
            Logical.JoinType.SEMI,
            intersect(inputs.subList(0, half), all, environment),
            intersect(inputs.subList(half, inputs.size()), all, environment),
            all,
            environment);
  }

  private static Relation match(
      Logical.JoinType type,
      Relation first,
      Relation second,
      boolean all,
      QueryEnvironment environment) {
    // With ALL, the n-th copy of a row pairs with the other side's n-th copy.
    Relation left = all ? numberCopies(first, environment) : distinct(first, environment);
    Relation right = all ? numberCopies(second, environment) : second;
    List<Expr> same = new ArrayList<>();
    for (int i = 0; i < left.outputs().size(); i++) {
      same.add(Exprs.test(Op.NOT_DISTINCT, left.outputs().get(i), right.outputs().get(i)));
    }
    return new Relation(
        new Logical.Join(type, left.node(), right.node(), same),
        left.outputs().subList(0, first.outputs().size()));
  }

  static Relation unionAll(
      List<Relation> inputs, RelDataType rowType, QueryEnvironment environment) {
    List<Field> fields = commonFields(inputs, rowType, environment);
    List<Expr.ColumnRef> columns = environment.columns().addAll(fields);
    List<Relation> conformed =
        inputs.stream().map(input -> conform(input, fields, environment)).toList();
    return Relation.of(new Logical.Union(conformed, columns), columns);
  }

  private static List<Field> commonFields(
      List<Relation> inputs, RelDataType rowType, QueryEnvironment environment) {
    List<Field> fields = new ArrayList<>();
    for (RelDataTypeField field : rowType.getFieldList()) {
      List<Expr> values =
          inputs.stream().map(input -> input.outputs().get(field.getIndex())).toList();
      DataType type = environment.expressions().typeOf(SqlKind.UNION, field.getType(), values);
      fields.add(new Field(field.getName(), type, field.getType().isNullable()));
    }
    return fields;
  }

  static Relation conform(Relation input, RelDataType rowType, QueryEnvironment environment) {
    return conform(input, TypeMapping.fields(rowType), environment);
  }

  private static Relation conform(
      Relation input, List<Field> fields, QueryEnvironment environment) {
    List<Expr> outputs = new ArrayList<>();
    for (Field field : fields) {
      outputs.add(
          environment
              .expressions()
              .conversions()
              .cast(input.outputs().get(outputs.size()), field.type()));
    }
    return new Relation(input.node(), outputs);
  }

  private static Relation distinct(Relation input, QueryEnvironment environment) {
    List<Expr.ColumnRef> columns = environment.columns().addFor(input.outputs());
    return Relation.of(
        new Logical.Group(input.node(), input.outputs(), List.of(), columns), columns);
  }

  private static Relation numberCopies(Relation input, QueryEnvironment environment) {
    Expr.ColumnRef copy = environment.columns().add("copy", DataType.BIGINT);
    List<Expr> outputs = new ArrayList<>(input.outputs());
    outputs.add(copy);
    return new Relation(
        new Logical.Window(
            input.node(),
            input.outputs(),
            List.of(),
            List.of(WindowCall.rowNumber()),
            List.of(copy)),
        outputs);
  }
}
