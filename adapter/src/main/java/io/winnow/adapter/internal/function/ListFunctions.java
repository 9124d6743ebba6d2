package io.winnow.adapter.internal.function;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.function.SharedParts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Functions of lists and maps. Calcite's own would cut timestamps in them to milliseconds. */
final class ListFunctions {
  private static final RowFunction JOIN =
      new JavaFunction(
          "ARRAY_TO_STRING",
          values ->
              ((List<?>) values.get(0))
                  .stream()
                      .map(part -> part == null && values.size() > 2 ? values.get(2) : part)
                      .filter(Objects::nonNull)
                      .map(String.class::cast)
                      .collect(Collectors.joining((String) values.get(1))));

  private static final RowFunction CONCATENATE =
      new JavaFunction(
          "ARRAY_CONCAT",
          lists -> lists.stream().flatMap(list -> ((List<?>) list).stream()).toList());
  private static final RowFunction DISTINCT =
      new JavaFunction(
          "ARRAY_DISTINCT", values -> ((List<?>) values.get(0)).stream().distinct().toList());
  private static final RowFunction MAP =
      new JavaFunction("MAP", values -> entries((List<?>) values.get(0), (List<?>) values.get(1)));
  private static final RowFunction POSITION =
      new JavaFunction(
          "ARRAY_POSITION",
          lists -> position((List<?>) lists.get(0), ((List<?>) lists.get(1)).get(0)));
  private static final RowFunction SPLIT =
      new JavaFunction(
          "STRING_TO_ARRAY", values -> split((String) values.get(0), (String) values.get(1)));

  static final List<EngineFunction> OWN =
      List.of(
          EngineFunction.of(
              "ARRAY_LENGTH",
              SqlTypeName.INTEGER,
              1,
              ListFunctions::length,
              SqlTypeFamily.ARRAY,
              SqlTypeFamily.INTEGER),
          EngineFunction.of(
              "ARRAY_UPPER",
              SqlTypeName.INTEGER,
              0,
              ListFunctions::lastPosition,
              SqlTypeFamily.ARRAY,
              SqlTypeFamily.INTEGER),
          EngineFunction.of(
              "ARRAY_POSITION",
              SqlTypeName.INTEGER,
              0,
              ListFunctions::position,
              SqlTypeFamily.ARRAY,
              SqlTypeFamily.ANY),
          ofTwoLists("@>", (left, right) -> right.stream().allMatch(value -> holds(left, value))),
          ofTwoLists("<@", (left, right) -> left.stream().allMatch(value -> holds(right, value))),
          ofTwoLists("&&", (left, right) -> right.stream().anyMatch(value -> holds(left, value))),
          new EngineFunction(
              "STRING_TO_ARRAY",
              binding ->
                  TypeMapping.toCalcite(
                      binding.getTypeFactory(), DataType.list(DataType.TEXT), true),
              OperandTypes.family(SqlTypeFamily.CHARACTER, SqlTypeFamily.CHARACTER),
              c -> new Expr.Foreign(SPLIT, c.allAs(DataType.TEXT), c.type())));

  private ListFunctions() {}

  static void addTo(Map<SqlOperator, Translation> table) {
    table.put(SqlStdOperatorTable.CARDINALITY, c -> c.call(Op.CARDINALITY, c.get(0)));
    table.put(SqlLibraryOperators.ARRAY_TO_STRING, ListFunctions::join);
    table.put(SqlLibraryOperators.ARRAY_CONCAT, ListFunctions::concatenate);
    table.put(
        SqlLibraryOperators.ARRAY_DISTINCT,
        c -> new Expr.Foreign(DISTINCT, c.operands(), c.type()));
    table.put(SqlLibraryOperators.MAP_KEYS, entryParts("MAP_KEYS", 0));
    table.put(SqlLibraryOperators.MAP_VALUES, entryParts("MAP_VALUES", 1));
    table.put(
        SqlStdOperatorTable.MAP_VALUE_CONSTRUCTOR,
        c -> new Expr.Foreign(MAP, List.of(everyOther(c, 0), everyOther(c, 1)), c.type()));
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
    BitSet columns = new BitSet();
    Expr tree = SharedParts.toTree(list);
    Exprs.collectColumns(tree, columns);
    if (columns.isEmpty()
        && Exprs.isDeterministic(tree)
        && Evaluators.constant(Exprs.orNull(tree)) instanceof List<?> elements) {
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
        new Quantifier(
            connective == Op.OR, comparison, value.type(), element, Evaluators.compile(test)),
        List.of(value, list),
        DataType.BOOLEAN);
  }

  static Expr concatenate(Invocation c) {
    return new Expr.Foreign(CONCATENATE, c.allAs(c.type()), c.type());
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

  /** It finds a NULL too, so the value goes in a list of its own. */
  private static Expr position(Invocation c) {
    DataType element = commonElement(c.get(0).type().child(0), c.get(1).type());
    return new Expr.Foreign(
        POSITION,
        List.of(
            c.as(0, DataType.list(element)), Translations.list(List.of(c.as(1, element)), element)),
        c.type());
  }

  private static @Nullable Long position(List<?> list, @Nullable Object value) {
    for (int i = 0; i < list.size(); i++) {
      if (ValueOrder.compare(list.get(i), value) == 0) {
        return i + 1L;
      }
    }
    return null;
  }

  private static boolean holds(List<?> list, @Nullable Object value) {
    return value != null && position(list, value) != null;
  }

  /** A test of two lists, of which one may be written as text. */
  private static EngineFunction ofTwoLists(String name, BiPredicate<List<?>, List<?>> test) {
    RowFunction function =
        new JavaFunction(name, lists -> test.test((List<?>) lists.get(0), (List<?>) lists.get(1)));
    Translation translation =
        c -> {
          DataType element =
              c.operands().stream()
                  .filter(list -> list.type().kind() == Kind.LIST)
                  .map(list -> list.type().child(0))
                  .reduce(ListFunctions::commonElement)
                  .orElseThrow(
                      () -> new WinnowException(SqlState.TYPE_MISMATCH, name + " compares lists."));
          return new Expr.Foreign(function, c.allAs(DataType.list(element)), DataType.BOOLEAN);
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

  private static List<String> split(String text, String separator) {
    return text.isEmpty()
        ? List.of()
        : separator.isEmpty() ? List.of(text) : List.of(text.split(Pattern.quote(separator), -1));
  }

  private static Translation entryParts(String name, int part) {
    RowFunction function =
        new JavaFunction(
            name,
            values ->
                ((List<?>) values.get(0))
                    .stream().map(entry -> ((List<?>) entry).get(part)).toList());
    return c ->
        new Expr.Foreign(function, c.operands(), DataType.list(c.get(0).type().child(part)));
  }

  /** A list of the keys (0) or of the values (1) among the operands. */
  private static Expr everyOther(Invocation c, int first) {
    DataType type = c.type().child(first);
    return Translations.list(
        IntStream.range(0, c.count() / 2).mapToObj(i -> c.as(2 * i + first, type)).toList(), type);
  }

  /** The last value for a key wins. */
  private static List<?> entries(List<?> keys, List<?> values) {
    Map<Object, List<?>> entries = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i) == null) {
        throw new ValueException(SqlState.INVALID_ARGUMENT, "A map's key must not be NULL.");
      }
      entries.put(keys.get(i), Arrays.asList(keys.get(i), values.get(i)));
    }
    return List.copyOf(entries.values());
  }

  private static @Nullable Expr join(Invocation c) {
    if (c.kind(1) == Kind.BINARY) {
      return null;
    }
    List<Expr> operands = new ArrayList<>(List.of(c.as(0, DataType.list(DataType.TEXT))));
    operands.addAll(c.allAs(DataType.TEXT).subList(1, c.count()));
    return new Expr.Foreign(JOIN, operands, DataType.TEXT);
  }

  private record Quantifier(
      boolean isAny, Op comparison, DataType valueType, DataType elementType, Evaluator test)
      implements RowFunction {
    @Override
    public @Nullable Object apply(@Nullable Object[] arguments) {
      if (!(arguments[1] instanceof List<?> elements)) {
        return null;
      }
      int count = elements.size();
      Vector values = VectorBuilder.of(valueType, Collections.nCopies(count, arguments[0]));
      Block pairs =
          new VectorBlock(count, List.of(values, VectorBuilder.of(elementType, elements)));
      Vector truths = test.evaluate(pairs, IntStream.range(0, count).toArray(), count);
      Boolean result = !isAny;
      for (int i = 0; i < count; i++) {
        if (truths.isNull(i)) {
          result = null;
        } else if (Boolean.valueOf(isAny).equals(truths.get(i))) {
          return isAny;
        }
      }
      return result;
    }

    @Override
    public boolean isDeterministic() {
      return true;
    }

    @Override
    public String toSql(List<String> operands) {
      return operands.get(0)
          + " "
          + comparison.symbol()
          + (isAny ? " ANY (" : " ALL (")
          + operands.get(1)
          + ")";
    }
  }
}
