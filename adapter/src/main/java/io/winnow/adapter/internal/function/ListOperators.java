package io.winnow.adapter.internal.function;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.function.Functions;
import io.winnow.engine.internal.function.Quantifier;
import io.winnow.engine.internal.function.SharedParts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Functions of lists and maps. Calcite's own would cut timestamps in them to milliseconds. */
final class ListOperators {
  static final List<EngineFunction> OWN =
      List.of(
          EngineFunction.of(
              "ARRAY_LENGTH",
              SqlTypeName.INTEGER,
              1,
              ListOperators::length,
              SqlTypeFamily.ARRAY,
              SqlTypeFamily.INTEGER),
          EngineFunction.of(
              "ARRAY_UPPER",
              SqlTypeName.INTEGER,
              0,
              ListOperators::lastPosition,
              SqlTypeFamily.ARRAY,
              SqlTypeFamily.INTEGER),
          EngineFunction.of(
              "ARRAY_POSITION",
              SqlTypeName.INTEGER,
              0,
              ListOperators::position,
              SqlTypeFamily.ARRAY,
              SqlTypeFamily.ANY),
          ofTwoLists("@>", "ARRAY_HAS_ALL", 0),
          ofTwoLists("<@", "ARRAY_HAS_ALL", 1),
          ofTwoLists("&&", "ARRAY_HAS_ANY", 0));

  private ListOperators() {}

  static void addTo(Map<SqlOperator, Translation> table) {
    table.put(SqlStdOperatorTable.CARDINALITY, c -> c.call(Op.CARDINALITY, c.get(0)));
    table.put(SqlLibraryOperators.ARRAY_TO_STRING, ListOperators::join);
    table.put(SqlLibraryOperators.ARRAY_CONCAT, ListOperators::concatenate);
    table.put(
        SqlLibraryOperators.ARRAY_DISTINCT,
        c -> Functions.call("ARRAY_DISTINCT", c.type(), c.operands()));
    table.put(SqlLibraryOperators.MAP_KEYS, entryParts("MAP_KEYS", 0));
    table.put(SqlLibraryOperators.MAP_VALUES, entryParts("MAP_VALUES", 1));
    table.put(
        SqlStdOperatorTable.MAP_VALUE_CONSTRUCTOR,
        c -> Functions.call("MAP", c.type(), everyOther(c, 0), everyOther(c, 1)));
    table.put(
        SqlLibraryOperators.ARRAY_CONTAINS,
        c -> quantified(c, Op.OR, Op.EQUAL, c.get(1), c.get(0)));
  }

  /**
   * {@code value = ANY (list)} and its kin: the OR, or the AND, of a comparison with each element.
   * A constant list is written out, so that a filter treats it as it does IN.
   */
  static @Nullable Expr quantified(
      Invocation c, Op connective, Op comparison, Expr value, Expr given) {
    DataType wanted = value.type().kind() == Kind.NULL ? DataType.TEXT : value.type();
    Expr list =
        given.type().kind() == Kind.TEXT
            ? c.conversions().cast(given, DataType.list(wanted))
            : given;
    if (list.type().kind() != Kind.LIST) {
      return null;
    }
    DataType element = list.type().child(0);
    if (constantOf(list) instanceof List<?> elements) {
      List<Expr> tests = new ArrayList<>(List.of(connective == Op.AND ? Exprs.TRUE : Exprs.FALSE));
      elements.forEach(
          each ->
              tests.add(
                  c.conversions().compare(comparison, value, new Expr.Literal(each, element))));
      return new Expr.Call(connective, tests, DataType.BOOLEAN);
    }
    Expr test =
        c.conversions()
            .compare(
                comparison, new Expr.ColumnRef(0, value.type()), new Expr.ColumnRef(1, element));
    return new Expr.Foreign(
        new Quantifier(connective == Op.OR, comparison, test, value.type(), list.type()),
        List.of(value, list),
        DataType.BOOLEAN);
  }

  /** Null if it is no constant, or fails. */
  static @Nullable Object constantOf(Expr value) {
    BitSet columns = new BitSet();
    Expr tree = SharedParts.toTree(value);
    Exprs.collectColumns(tree, columns);
    return columns.isEmpty() && Exprs.isDeterministic(tree)
        ? Evaluators.constant(Exprs.orNull(tree))
        : null;
  }

  static Expr concatenate(Invocation c) {
    return Functions.call("ARRAY_CONCAT", c.type(), c.allAs(c.type()));
  }

  private static Expr length(Invocation c) {
    if (c.count() > 1 && !c.get(1).equals(NumberLiterals.of(1))) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT, "ARRAY_LENGTH measures only dimension 1.");
    }
    return c.call(Op.CARDINALITY, c.get(0));
  }

  private static Expr lastPosition(Invocation c) {
    return c.call(
        Op.CASE,
        Exprs.test(Op.GREATER, length(c), NumberLiterals.of(0)),
        length(c),
        new Expr.Literal(null, c.type()));
  }

  private static Expr position(Invocation c) {
    DataType element = commonElement(c.get(0).type().child(0), c.get(1).type());
    return Functions.call(
        "ARRAY_POSITION", c.type(), c.as(0, DataType.list(element)), c.as(1, element));
  }

  /** A test of two lists, of which one may be written as text. */
  private static EngineFunction ofTwoLists(String name, String function, int searched) {
    Translation translation =
        c -> {
          DataType element =
              c.operands().stream()
                  .filter(list -> list.type().kind() == Kind.LIST)
                  .map(list -> list.type().child(0))
                  .reduce(ListOperators::commonElement)
                  .orElseThrow(
                      () -> new WinnowException(SqlState.TYPE_MISMATCH, name + " compares lists."));
          return Functions.call(
              function,
              DataType.BOOLEAN,
              c.as(searched, DataType.list(element)),
              c.as(1 - searched, DataType.list(element)));
        };
    return EngineFunction.of(
        name, SqlTypeName.BOOLEAN, 0, translation, SqlTypeFamily.ANY, SqlTypeFamily.ANY);
  }

  /** One in which values that differ stay different. */
  private static DataType commonElement(DataType a, DataType b) {
    if (a.equals(b) || b.kind() == Kind.TEXT || b.kind() == Kind.NULL) {
      return a;
    }
    if (a.kind() == Kind.TEXT || a.kind() == Kind.NULL) {
      return b;
    }
    int scale = Math.max(a.scale(), b.scale());
    if (a.kind().isNumeric() && b.kind().isNumeric()) {
      return a.kind().isFloating() || b.kind().isFloating()
          ? DataType.DOUBLE
          : DataType.decimal(76, scale);
    }
    if (a.kind() == b.kind() && a.kind().hasTicks()) {
      return DataType.ticks(a.kind(), scale);
    }
    throw new WinnowException(
        SqlState.TYPE_MISMATCH, "A list of " + a + " cannot hold a value of type " + b + ".");
  }

  private static Translation entryParts(String name, int part) {
    return c -> Functions.call(name, DataType.list(c.get(0).type().child(part)), c.operands());
  }

  /** A list of the keys (0) or of the values (1) among the operands. */
  private static Expr everyOther(Invocation c, int first) {
    DataType type = c.type().child(first);
    return Translations.list(
        IntStream.range(0, c.count() / 2).mapToObj(i -> c.as(2 * i + first, type)).toList(), type);
  }

  private static @Nullable Expr join(Invocation c) {
    if (c.kind(1) == Kind.BINARY) {
      return null;
    }
    List<Expr> operands = new ArrayList<>(List.of(c.as(0, DataType.list(DataType.TEXT))));
    operands.addAll(c.allAs(DataType.TEXT).subList(1, c.count()));
    return Functions.call("ARRAY_TO_STRING", DataType.TEXT, operands);
  }
}
