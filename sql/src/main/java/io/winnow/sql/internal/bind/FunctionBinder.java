package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.function.BuiltIns;
import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.text.Spelling;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.sql.internal.catalog.SystemFunctions;
import io.winnow.sql.internal.parse.StatementException;
import io.winnow.sql.internal.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.jspecify.annotations.Nullable;

/** Binds calls of scalar functions, and hands those of aggregates on. */
final class FunctionBinder {
  /** What to write for the functions of other dialects. */
  private static final Map<String, String> EQUIVALENTS =
      Map.of(
          "STRFTIME", "to_char",
          "DATE_FORMAT", "to_char",
          "STRPTIME", "to_timestamp",
          "EPOCH", "EXTRACT(EPOCH FROM …)",
          "GROUP_CONCAT", "string_agg",
          "DATE_ADD", "+ INTERVAL",
          "GETDATE", "now()",
          "TODAY", "current_date");

  /**
   * Calcite lists these with its functions, but they are syntax, or belong to what Winnow lacks.
   */
  private static final Set<String> NOT_FUNCTIONS =
      Set.of(
          ("CAST CONVERT DESCRIPTOR FIRST LAST PREV NEXT CLASSIFIER MATCH_NUMBER TUMBLE HOP SESSION TUMBLE_START TUMBLE_END"
                  + " HOP_START HOP_END SESSION_START SESSION_END PERCENTILE_CONT PERCENTILE_DISC")
              .split(" "));

  /** They take bytes as well as text, and so read a UUID's 16 bytes. */
  private static final Set<String> OF_BYTES =
      Set.of(
          "OCTET_LENGTH BIT_LENGTH SUBSTRING SUBSTR LEFT RIGHT POSITION OVERLAY STARTS_WITH MD5 SHA1 SHA256 SHA512"
              .split(" "));

  private FunctionBinder() {}

  /** In upper case; empty for a function that is named with its schema. */
  static String name(SqlCall call) {
    return call.getOperator() instanceof SqlUnresolvedFunction function
            && !function.getNameAsId().isSimple()
        ? ""
        : call.getOperator().getName().toUpperCase(Locale.ROOT);
  }

  static RexNode bind(SqlCall call, Scope scope) {
    SqlOperator operator = call.getOperator();
    if (AggregateBinder.isAggregate(call, scope)) {
      return AggregateBinder.bind(call, scope);
    } else if (call.getFunctionQuantifier() != null) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          call,
          "DISTINCT/ALL not allowed with " + name(call) + " function.");
    } else if (operator.equals(SqlStdOperatorTable.CONCAT)) {
      return ArithmeticBinder.concatenate(scope.bindAll(call.getOperandList()), call, scope);
    }
    List<RexNode> arguments = arguments(call, scope);
    if (OF_BYTES.contains(name(call))) {
      arguments.replaceAll(
          value ->
              value.getType().getSqlTypeName() == SqlTypeName.UUID
                  ? scope.terms().convert(value, DataType.BINARY)
                  : value);
    }
    if (operator.getKind() == SqlKind.OVERLAPS) {
      return overlaps(arguments, call, scope);
    } else if (operator.equals(SqlStdOperatorTable.JSON_VALUE)) {
      // The standard's default, under which a missing member is EMPTY. To Calcite it is an ERROR.
      String path = TermFactory.quoted(arguments.get(1));
      arguments.set(
          1,
          path != null && path.startsWith("$")
              ? scope.terms().text("lax " + path)
              : arguments.get(1));
    }
    if (!(operator instanceof SqlUnresolvedFunction) && !Syntax.standsForFunction(operator)) {
      return CallChecker.bind(operator, arguments, call, scope);
    }
    String name = name(call);
    RexNode value = own(name, arguments, call, scope);
    value = value != null ? value : SystemCallBinder.bind(name, arguments, call, scope);
    value =
        value != null
            ? value
            : CallChecker.bind(resolve(call, arguments, scope), arguments, call, scope);
    return scope.dialect() == Dialect.POSTGRESQL
            && scope.clause() != Scope.Clause.FROM
            && SetReturningCalls.givesRows(name)
        ? SetReturningCalls.element(value, call, scope)
        : value;
  }

  /** The values of the arguments, without their names. A type among them stands as a NULL of it. */
  static List<RexNode> arguments(SqlCall call, Scope scope) {
    List<RexNode> arguments = new ArrayList<>(call.operandCount());
    for (SqlNode operand : call.getOperandList()) {
      arguments.add(
          operand instanceof SqlDataTypeSpec type
              ? scope.terms().nullOf(CastBinder.type(type.getTypeNameSpec(), scope))
              : scope.bind(
                  operand.getKind() == SqlKind.ARGUMENT_ASSIGNMENT
                      ? ((SqlCall) operand).operand(0)
                      : operand));
    }
    return arguments;
  }

  static RexNode builtIn(String name, List<RexNode> arguments, SqlNode place, Scope scope) {
    return CallChecker.bind(BuiltIns.INSTANCE.named(name), arguments, place, scope);
  }

  static List<SqlOperator> builtIns(String name) {
    List<SqlOperator> found = new ArrayList<>(1);
    if (!name.isEmpty() && !NOT_FUNCTIONS.contains(name)) {
      String known =
          switch (name) {
            case "CEILING" -> "CEIL";
            case "TRANSLATE" -> "TRANSLATE3";
            default -> name;
          };
      BuiltIns.INSTANCE.lookupOperatorOverloads(
          new SqlIdentifier(known, SqlParserPos.ZERO),
          null,
          SqlSyntax.FUNCTION,
          found,
          SqlNameMatchers.liberal());
    }
    return found;
  }

  /**
   * The function, or the call's own operator if Calcite must choose among several by their types.
   */
  static SqlOperator resolve(SqlCall call, List<RexNode> arguments, Scope scope) {
    List<SqlOperator> builtIns = builtIns(name(call));
    List<SqlOperator> declared = scope.compilation().catalog().functions(call, scope.path());
    boolean isDeclared = !declared.stream().allMatch(SqlTableFunction.class::isInstance);
    if (builtIns.isEmpty() && !isDeclared) {
      throw declared.isEmpty()
          ? unknown(call, arguments, scope)
          : new StatementException(
              SqlState.INVALID_QUERY,
              call,
              call.getOperator().getName() + " gives a table, so it belongs in FROM.");
    }
    return builtIns.size() == 1 && !isDeclared ? builtIns.get(0) : call.getOperator();
  }

  static StatementException unknown(SqlCall call, List<RexNode> arguments, Scope scope) {
    String written = call.getOperator().getName();
    if (!Character.isLetter(written.charAt(0))
        && !(call.getOperator() instanceof SqlUnresolvedFunction)) {
      return new StatementException(
          SqlState.NOT_SUPPORTED, call, "The operator " + written + " is not supported.");
    }
    List<String> known = new ArrayList<>(scope.compilation().catalog().functionNames());
    BuiltIns.INSTANCE.getOperatorList().stream()
        .filter(SqlFunction.class::isInstance)
        .forEach(function -> known.add(function.getName().toLowerCase(Locale.ROOT)));
    known.addAll(SystemFunctions.names());
    known.removeIf(name -> name.equalsIgnoreCase(written) || name.contains("$"));
    String instead = EQUIVALENTS.get(name(call));
    String signature =
        arguments.stream()
            .map(
                argument ->
                    "<"
                        + Objects.toString(
                            argument.getType().getSqlTypeName().getFamily(),
                            TermFactory.describe(argument.getType()))
                        + ">")
            .collect(Collectors.joining(", ", written + "(", ")"));
    return new StatementException(
        SqlState.UNKNOWN_FUNCTION,
        call,
        "No match found for function signature "
            + signature
            + "."
            + (instead != null ? " Use " + instead + "." : Spelling.suggestion(written, known)));
  }

  /**
   * The functions whose operands meet each other, or that Calcite knows only as syntax; else null.
   */
  private static @Nullable RexNode own(
      String name, List<RexNode> arguments, SqlCall call, Scope scope) {
    TermFactory terms = scope.terms();
    int count = arguments.size();
    switch (name) {
      case "COALESCE", "IFNULL", "NVL", "GREATEST", "LEAST" -> {
        if (count > 0) {
          List<RexNode> unified = scope.coercions().unify(arguments, name, call);
          RexNode first = unified.get(0);
          boolean hasNoType =
              Coercions.isNull(first)
                  && call.getOperandList().stream().allMatch(SqlLiteral.class::isInstance);
          return terms.call(
              hasNoType ? terms.type(DataType.TEXT) : first.getType(),
              BuiltIns.INSTANCE.named(name),
              unified);
        }
      }
      case "IF" -> {
        if (count == 3) {
          return ExpressionBinder.choice(
              List.of(scope.coercions().condition(arguments.get(0), call.operand(0))),
              arguments.subList(1, 3),
              call,
              scope);
        }
      }
      case "NULLIF" -> {
        if (count == 2) {
          RexNode value =
              scope.coercions().meeting(arguments.get(0), arguments.get(1).getType(), call);
          List<RexNode> pair =
              ComparisonBinder.comparable(
                  SqlStdOperatorTable.EQUALS, value, arguments.get(1), call, scope);
          return terms.call(pair.get(0).getType(), BuiltIns.INSTANCE.named(name), pair);
        }
      }
      case "MOD" -> {
        if (count == 2) {
          return ArithmeticBinder.apply(
              SqlStdOperatorTable.PERCENT_REMAINDER,
              arguments.get(0),
              arguments.get(1),
              call,
              scope);
        }
      }
      case "SUBSTRING" -> {
        // As in PostgreSQL, text in the place of the start is a pattern.
        if (count == 2 && TermFactory.kindOf(arguments.get(1)) == Kind.TEXT) {
          return builtIn("REGEXP_EXTRACT", arguments, call, scope);
        }
      }
      case "~*", "!~*" -> {
        String pattern = TermFactory.quoted(arguments.get(1));
        RexNode anyCase =
            pattern != null
                ? terms.text("(?i)" + pattern)
                : ArithmeticBinder.concatenate(
                    List.of(terms.text("(?i)"), arguments.get(1)), call, scope);
        RexNode matches =
            ComparisonBinder.like(
                (SqlLikeOperator) SqlLibraryOperators.RLIKE,
                List.of(arguments.get(0), anyCase),
                call,
                scope);
        return name.equals("~*") ? matches : terms.not(matches);
      }
      case "ARRAY_APPEND" -> {
        if (count == 2 && TermFactory.kindOf(arguments.get(0)) == Kind.LIST) {
          return ConstructorBinder.append(arguments.get(0), arguments.get(1), call, scope);
        }
      }
      case "UNNEST" -> {
        if (count == 1 && scope.clause() != Scope.Clause.FROM) {
          return arguments.get(0);
        }
      }
      case "CURRENT_SCHEMA" -> {
        return terms.cast(terms.text(String.join(".", scope.path())), terms.type(DataType.TEXT));
      }
      default -> {
        return TimeFunctionBinder.bind(name, arguments, call, scope);
      }
    }
    return null;
  }

  private static RexNode overlaps(List<RexNode> periods, SqlCall call, Scope scope) {
    List<RexNode> ends = new ArrayList<>();
    for (RexNode period : periods) {
      if (period.getKind() != SqlKind.ROW || period.getType().getFieldCount() != 2) {
        throw Coercions.mismatch("OVERLAPS", periods, call);
      }
      RexNode start = ((RexCall) period).getOperands().get(0);
      RexNode end = ((RexCall) period).getOperands().get(1);
      ends.add(start);
      ends.add(
          SqlTypeUtil.isInterval(end.getType())
              ? ArithmeticBinder.apply(SqlStdOperatorTable.PLUS, start, end, call, scope)
              : end);
    }
    return builtIn("PERIODS_OVERLAP", scope.coercions().unify(ends, "OVERLAPS", call), call, scope);
  }
}
