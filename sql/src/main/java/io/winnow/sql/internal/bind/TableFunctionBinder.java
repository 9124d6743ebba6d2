package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.sql.internal.parse.StatementException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.logical.LogicalTableFunctionScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedTableFunction;
import org.apache.calcite.sql.validate.SqlUserDefinedTableMacro;
import org.jspecify.annotations.Nullable;

/** Binds a function in FROM: UNNEST, a series, time windows, a model's own, or one of one value. */
final class TableFunctionBinder {
  private static final Map<String, List<String>> WINDOW_PARAMETERS =
      Map.of(
          "TUMBLE", List.of("DATA", "TIMECOL", "SIZE", "OFFSET"),
          "HOP", List.of("DATA", "TIMECOL", "SLIDE", "SIZE", "OFFSET"),
          "SESSION", List.of("DATA", "TIMECOL", "KEY", "SIZE"));

  private TableFunctionBinder() {}

  /**
   * @param alias also names the column of a function that gives just one
   */
  static NamedRows bind(SqlCall table, @Nullable SqlIdentifier alias, Scope lateral) {
    SqlCall call = table.operand(0);
    boolean withOrdinality = table.<SqlLiteral>operand(1).booleanValue();
    Scope scope = lateral.inner(null, Scope.Clause.FROM);
    String name = FunctionBinder.name(call);
    String own = call.getOperator().getName().toLowerCase(Locale.ROOT);
    String column = alias == null ? own : alias.getSimple();
    NamedRows source;
    if (SetReturningCalls.givesRows(name)) {
      List<RexNode> lists =
          name.equals("UNNEST") ? scope.bindAll(call.getOperandList()) : List.of(scope.bind(call));
      source = unnest(lists, withOrdinality, lists.size() == 1 ? column : own, call, scope);
    } else if (scope.compilation().catalog().functions(call, scope.path()).stream()
        .anyMatch(SqlTableFunction.class::isInstance)) {
      source = declared(call, scope);
    } else if (WINDOW_PARAMETERS.containsKey(name)) {
      source = timeWindows(name, call, scope);
    } else {
      source =
          unnest(
              List.of(ConstructorBinder.array(List.of(scope.bind(call)), call, scope)),
              withOrdinality,
              column,
              call,
              scope);
    }
    if (withOrdinality && !(source.rel() instanceof Uncollect)) {
      throw new StatementException(
          SqlState.NOT_SUPPORTED, call, own + " cannot have WITH ORDINALITY.");
    }

    // Its place stands for a schema, so that two calls of one function need no aliases.
    return source.named(
        List.of(table.getParserPosition().toString(), own), call.getParserPosition());
  }

  private static NamedRows unnest(
      List<RexNode> given, boolean withOrdinality, String elementName, SqlCall call, Scope scope) {
    List<RexNode> lists = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (RexNode value : given) {
      RexNode list =
          Coercions.isUntyped(value)
              ? scope.coercions().to(value, scope.terms().type(DataType.list(DataType.TEXT)), call)
              : value;
      DataType type = TermFactory.typeOf(list);
      if (type.kind() == Kind.MAP) {
        names.addAll(List.of("KEY", "VALUE"));
      } else if (type.kind() != Kind.LIST) {
        throw new StatementException(
            SqlState.TYPE_MISMATCH, call, "UNNEST needs an array or a map, not " + type + ".");
      } else if (type.child(0).kind() == Kind.STRUCT) {
        type.child(0).children().forEach(field -> names.add(field.name()));
      } else {
        names.add(elementName);
      }
      // A shorter list among several is filled up with NULLs, so no element is typed NOT NULL.
      lists.add(scope.terms().convert(list, type));
    }
    if (lists.isEmpty()) {
      throw new StatementException(SqlState.INVALID_QUERY, call, "UNNEST needs an array or a map.");
    } else if (withOrdinality) {
      names.add("ordinality");
    }
    return NamedRows.of(scope.algebra().unnest(lists, withOrdinality), names);
  }

  private static NamedRows declared(SqlCall call, Scope scope) {
    CallChecker checker = CallChecker.of(scope);
    CallChecker.Checked checked =
        checker.check(
            new SqlUnresolvedFunction(
                call.getOperator().getNameAsId(),
                null,
                null,
                null,
                null,
                SqlFunctionCategory.USER_DEFINED_TABLE_FUNCTION),
            FunctionBinder.arguments(call, scope),
            call,
            scope);
    if (checked.operator() instanceof SqlUserDefinedTableMacro macro) {
      return scope
          .compilation()
          .catalog()
          .macro(macro.getNameAsId().names, macro.getTable(checked.binding()), scope);
    }
    SqlUserDefinedTableFunction function = (SqlUserDefinedTableFunction) checked.operator();
    RelDataType rowType =
        requireNonNull(function.getRowTypeInference().inferReturnType(checked.binding()));
    RexNode invocation =
        scope.terms().builder().makeCall(rowType, function, checker.arguments(checked));
    return scan(List.of(), invocation, function.getElementType(checked.binding()), rowType, scope);
  }

  private static NamedRows scan(
      List<RelNode> inputs,
      RexNode call,
      @Nullable Type elementType,
      RelDataType rowType,
      Scope scope) {
    AlgebraFactory algebra = scope.algebra();
    return NamedRows.of(
        new LogicalTableFunctionScan(
            algebra.cluster(), algebra.traits(), inputs, call, elementType, rowType, null),
        rowType.getFieldNames());
  }

  /** TUMBLE, HOP and SESSION take a query, columns of it in DESCRIPTOR(…), and intervals. */
  private static NamedRows timeWindows(String name, SqlCall call, Scope scope) {
    List<String> parameters = requireNonNull(WINDOW_PARAMETERS.get(name));
    String usage =
        "Write "
            + name
            + "(TABLE t, DESCRIPTOR(timestamp), "
            + (name.equals("SESSION") ? "DESCRIPTOR(key), " : name.equals("HOP") ? "slide, " : "")
            + "size), with intervals of days or less.";
    SortedMap<Integer, SqlNode> arguments = new TreeMap<>();
    for (SqlNode operand : call.getOperandList()) {
      SqlCall named = operand.getKind() == SqlKind.ARGUMENT_ASSIGNMENT ? (SqlCall) operand : null;
      int index =
          named == null
              ? arguments.size()
              : parameters.indexOf(
                  named.<SqlIdentifier>operand(1).getSimple().toUpperCase(Locale.ROOT));
      arguments.put(index, named == null ? operand : named.operand(0));
    }
    int count = arguments.size();
    SqlNode data = arguments.get(0);
    if (count <= parameters.indexOf("SIZE")
        || count > parameters.size()
        || arguments.lastKey() != count - 1
        || data == null
        || !data.isA(SqlKind.QUERY)) {
      throw new StatementException(SqlState.INVALID_QUERY, call, usage);
    }
    BoundQuery input = QueryBinder.bind(data, scope);
    Scope columns =
        scope.inner(new ScopeRows(NamedRows.of(input.rel(), input.names())), Scope.Clause.FROM);
    TermFactory terms = scope.terms();
    List<RexNode> operands = new ArrayList<>();
    RelDataType time = terms.type(DataType.NULL);
    for (int i = 1; i < count; i++) {
      SqlNode argument = requireNonNull(arguments.get(i));
      boolean isColumn = i == 1 || parameters.get(i).equals("KEY");
      boolean isDescriptor =
          argument instanceof SqlCall descriptor
              && descriptor.operandCount() == 1
              && FunctionBinder.name(descriptor).equals("DESCRIPTOR");
      RexNode value =
          isDescriptor ? columns.bind(((SqlCall) argument).operand(0)) : scope.bind(argument);
      Kind kind = TermFactory.kindOf(value);
      if (isColumn
          ? !(value instanceof RexInputRef)
              || (i == 1 && kind != Kind.TIMESTAMP && kind != Kind.TIMESTAMP_TZ)
          : kind != Kind.DURATION) {
        throw new StatementException(SqlState.INVALID_QUERY, argument, usage);
      }
      time =
          i == 1
              ? terms.type(DataType.ticks(Kind.TIMESTAMP, TermFactory.typeOf(value).scale()))
              : time;
      operands.add(
          isColumn
              ? terms
                  .builder()
                  .makeCall(
                      terms.factory().createSqlType(SqlTypeName.COLUMN_LIST),
                      SqlStdOperatorTable.DESCRIPTOR,
                      List.of(value))
              : value);
    }
    // Calcite would fail on a row with no time, which is in no window, and on rows of one column.
    AlgebraFactory algebra = scope.algebra();
    RexNode hasTime =
        terms.test(
            SqlStdOperatorTable.IS_NOT_NULL, ((RexCall) operands.get(0)).getOperands().get(0));
    List<RexNode> padded = AlgebraFactory.columns(input.rel(), input.width());
    padded.add(terms.integer(0));
    RelNode timed = algebra.project(algebra.filter(input.rel(), hasTime, Set.of()), padded);
    List<RelDataType> types = new ArrayList<>(RexUtil.types(padded));
    types.addAll(Collections.nCopies(2, terms.factory().createTypeWithNullability(time, false)));
    List<String> names =
        Stream.concat(input.names().stream(), Stream.of("window_start", "window_end")).toList();
    RelDataType rowType = algebra.rowType(types, input.names());
    SqlOperator function =
        name.equals("TUMBLE")
            ? SqlStdOperatorTable.TUMBLE
            : name.equals("HOP") ? SqlStdOperatorTable.HOP : SqlStdOperatorTable.SESSION;
    RelNode windows =
        scan(
                List.of(timed),
                terms.builder().makeCall(rowType, function, operands),
                Object[].class,
                rowType,
                scope)
            .rel();
    List<RexNode> results = AlgebraFactory.columns(windows, types.size());
    results.remove(input.width());
    return NamedRows.of(algebra.project(windows, results, names, Set.of()), names);
  }
}
