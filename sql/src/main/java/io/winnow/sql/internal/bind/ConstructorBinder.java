package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.text.Spelling;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.planner.internal.logical.TypeCoercion;
import io.winnow.sql.internal.parse.StatementException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Binds the making of lists and maps, and the taking of their elements and of a struct's fields.
 */
final class ConstructorBinder {
  private ConstructorBinder() {}

  static RexNode array(List<RexNode> elements, SqlNode place, Scope scope) {
    List<RexNode> unified = scope.coercions().unify(elements, "ARRAY", place);
    TermFactory terms = scope.terms();
    RelDataType element =
        unified.isEmpty() ? terms.type(DataType.NULL) : terms.plain(unified.get(0).getType());
    return terms.call(
        terms.factory().createArrayType(element, -1),
        SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR,
        unified);
  }

  /** A list that is NULL counts as empty. */
  static RexNode append(RexNode list, RexNode element, SqlNode place, Scope scope) {
    TermFactory terms = scope.terms();
    RelDataType type = terms.plain(list.getType());
    RexNode last =
        scope.coercions().meeting(element, requireNonNull(type.getComponentType()), place);
    RexNode empty = terms.call(type, SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR, List.of());
    return ArithmeticBinder.concatenate(
        List.of(
            terms.coalesce(type, List.of(terms.convert(list, type), empty)),
            array(List.of(last), place, scope)),
        place,
        scope);
  }

  static RexNode multiset(List<RexNode> elements, SqlNode place, Scope scope) {
    RexCall array = (RexCall) array(elements, place, scope);
    TermFactory terms = scope.terms();
    return terms.call(
        terms.factory().createMultisetType(requireNonNull(array.getType().getComponentType()), -1),
        array.getOperator(),
        array.getOperands());
  }

  static RexNode map(List<RexNode> operands, SqlNode place, Scope scope) {
    if (operands.isEmpty() || operands.size() % 2 != 0) {
      throw new StatementException(
          SqlState.INVALID_QUERY, place, "MAP needs one or more keys, each followed by its value.");
    }
    List<RexNode> entries = new ArrayList<>(operands);
    for (int first = 0; first < 2; first++) {
      int offset = first;
      List<RexNode> side =
          scope
              .coercions()
              .unify(
                  IntStream.range(0, operands.size() / 2)
                      .mapToObj(i -> operands.get(2 * i + offset))
                      .toList(),
                  "MAP",
                  place);
      IntStream.range(0, side.size()).forEach(i -> entries.set(2 * i + offset, side.get(i)));
    }
    TermFactory terms = scope.terms();
    return terms.call(
        terms.type(
            DataType.map(TermFactory.typeOf(entries.get(0)), TermFactory.typeOf(entries.get(1)))),
        SqlStdOperatorTable.MAP_VALUE_CONSTRUCTOR,
        entries);
  }

  static RexNode item(RexNode container, RexNode index, SqlCall call, Scope scope) {
    TermFactory terms = scope.terms();
    RelDataType type = container.getType();
    RelDataType element = type.getComponentType();
    RelDataType key = type.getKeyType();
    if (element != null && (TermFactory.kindOf(index).isNumeric() || Coercions.isUntyped(index))) {
      RexNode position =
          TermFactory.kindOf(index).isInteger()
              ? index
              : scope.coercions().to(index, terms.type(DataType.INTEGER), call);
      return terms.call(element, SqlStdOperatorTable.ITEM, List.of(container, position));
    } else if (key != null
        && TypeCoercion.comparable(TypeMapping.toEngine(key), TermFactory.typeOf(index))) {
      return terms.call(
          requireNonNull(type.getValueType()),
          SqlStdOperatorTable.ITEM,
          List.of(container, scope.coercions().to(index, key, call)));
    } else if (type.isStruct() && index instanceof RexLiteral literal) {
      String name = TermFactory.quoted(literal);
      long position = literal.getValue() instanceof BigDecimal number ? number.longValue() : 0;
      return position >= 1 && position <= type.getFieldCount()
          ? terms.field(container, (int) position - 1)
          : field(
              container,
              new Name(name != null ? name : Long.toString(position), false),
              call,
              scope);
    } else if (TermFactory.kindOf(container) == Kind.OTHER) {
      return CallChecker.bind(SqlStdOperatorTable.ITEM, List.of(container, index), call, scope);
    }
    throw new StatementException(
        SqlState.TYPE_MISMATCH,
        call,
        "A value of type "
            + TermFactory.describe(type)
            + " cannot have a subscript of type "
            + TermFactory.describe(index.getType())
            + ".");
  }

  static RexNode field(RexNode struct, Name name, SqlNode place, Scope scope) {
    RelDataType type = struct.getType();
    RelDataTypeField field = ColumnResolver.field(type, name);
    if (field == null) {
      throw new StatementException(
          SqlState.UNKNOWN_COLUMN,
          place,
          TermFactory.describe(type)
              + " has no field '"
              + name.text()
              + "'."
              + Spelling.suggestion(
                  name.text(), type.isStruct() ? type.getFieldNames() : List.of()));
    }
    return scope.terms().field(struct, field.getIndex());
  }
}
