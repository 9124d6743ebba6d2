package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;
import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ListVector;
import io.winnow.core.internal.column.StructVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of structs, lists and maps. */
public final class NestedFunctions {
  private NestedFunctions() {}

  static List<ScalarFunction> entries() {
    return List.of(
        strict(
            Op.CARDINALITY,
            Signature.typedByCall(ANY),
            Risk.NONE,
            call -> arguments -> cardinality(arguments, call.type())),
        strict(Op.FIELD, Signature.typedByCall(ANY, ANY), Risk.NONE, NestedFunctions::field),
        strict(Op.ITEM, Signature.typedByCall(ANY, ANY), Risk.NONE, NestedFunctions::item));
  }

  private static Vector cardinality(Arguments arguments, DataType type) {
    return arguments.vector(0) instanceof ListVector lists
        ? arguments.mapToLongs(type, row -> (long) lists.ends()[row] - lists.starts()[row])
        : arguments.mapToLongs(type, row -> ((List<?>) arguments.get(0, row)).size());
  }

  private static BlockFunction field(Expr call) {
    int position = fieldPosition(call);
    return arguments ->
        arguments.vector(0) instanceof StructVector structs
            ? structs.fields().get(position)
            : arguments.mapToValues(
                call.type(), row -> ((List<?>) arguments.get(0, row)).get(position));
  }

  private static BlockFunction item(Expr call) {
    DataType whole = call.operands().get(0).type();
    boolean isList = whole.kind() == Kind.LIST;
    DataType part = whole.child(isList ? 0 : 1);
    BlockFunction cast = Casts.between(part, call.type());
    return arguments -> {
      Vector items =
          arguments.vector(0) instanceof ListVector
              ? elements(arguments)
              : arguments.mapToValues(
                  part, row -> isList ? element(arguments, row) : lookUp(arguments, row));
      return cast.applyToValid(arguments.with(items), call.type());
    };
  }

  private static Vector elements(Arguments arguments) {
    ListVector lists = arguments.lists(0);
    int[] rows = arguments.pool().ints(arguments.count());
    int[] places = arguments.pool().ints(arguments.count());
    int found = 0;
    for (int row = 0; row < arguments.count(); row++) {
      int position = arguments.intAt(1, row);
      rows[found] = row;
      places[found] = lists.starts()[row] + position - 1;
      found += position >= 1 && position <= lists.ends()[row] - lists.starts()[row] ? 1 : 0;
    }
    VectorMerger merger =
        new VectorMerger(lists.type().child(0), arguments.count(), arguments.pool());
    merger.put(lists.elements().gather(places, found, arguments.pool()), rows, found);
    return merger.build();
  }

  public static int fieldPosition(Expr field) {
    return ((Number) requireNonNull(((Expr.Literal) field.operands().get(1)).value())).intValue();
  }

  private static @Nullable Object element(Arguments arguments, int row) {
    List<?> list = (List<?>) arguments.get(0, row);
    int position = arguments.intAt(1, row);
    return position < 1 || position > list.size() ? null : list.get(position - 1);
  }

  private static @Nullable Object lookUp(Arguments arguments, int row) {
    Object key =
        InFunctions.equalValue(
            arguments.get(1, row), arguments.type(1), arguments.type(0).child(0));
    for (Object entry : (List<?>) arguments.get(0, row)) {
      List<?> pair = (List<?>) entry;
      if (key != null && ValueOrder.compare(pair.get(0), key) == 0) {
        return pair.get(1);
      }
    }
    return null;
  }
}
