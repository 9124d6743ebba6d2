package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.function.BuiltIns;
import io.winnow.adapter.internal.function.EngineFunction;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.sql.internal.parse.StatementException;
import io.winnow.sql.internal.parse.Syntax;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexRangeRef;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.InitializerExpressionFactory;
import org.apache.calcite.sql2rel.NullInitializerExpressionFactory;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.util.NlsString;

/**
 * Has Calcite check and type one call, by the rules that its function carries. Calcite sees only a
 * stand-in or a literal for each argument, so its work is small and it resolves no name.
 */
final class CallChecker extends SqlValidatorImpl implements SqlRexContext {
  private static final Config CONFIG = Config.DEFAULT.withConformance(new Conformance());

  /** What Calcite's messages may hold that means nothing in SQL. */
  private static final Pattern INTERNAL_WORDS =
      Pattern.compile("(?i)RECORDTYPE|EXPR\\$|JavaType|java\\.|org\\.apache|\\$|CHARACTER SET");

  /** A function and its arguments, with any casts that it needs of them. */
  record Checked(SqlCall call, RelDataType type, SqlCallBinding binding) {
    SqlOperator operator() {
      return call.getOperator();
    }
  }

  private final TermFactory terms;
  private final IdentityHashMap<SqlNode, RexNode> values = new IdentityHashMap<>();

  CallChecker(SqlValidatorCatalogReader catalog, SqlOperatorTable declared, TermFactory terms) {
    super(SqlOperatorTables.chain(BuiltIns.INSTANCE, declared), catalog, terms.factory(), CONFIG);
    this.terms = terms;
  }

  static CallChecker of(Scope scope) {
    return scope.compilation().catalog().checker(scope.path(), scope.terms());
  }

  static RexNode bind(SqlOperator operator, List<RexNode> arguments, SqlNode place, Scope scope) {
    CallChecker checker = of(scope);
    Checked checked = checker.check(operator, arguments, place, scope);

    RexNode value =
        checker.guarded(
            operator, arguments, place, scope, () -> checker.convertExpression(checked.call));
    return value instanceof RexCall call
        ? checker.terms.call(call.getType(), call.getOperator(), call.getOperands())
        : value;
  }

  /**
   * @param place the call as it was written, if it has the names of arguments
   */
  Checked check(SqlOperator operator, List<RexNode> arguments, SqlNode place, Scope scope) {
    StatementParameters parameters = scope.compilation().parameters();
    try {
      return attempt(operator, arguments, place, scope);
    } catch (StatementException e) {
      if (arguments.stream().noneMatch(parameters::isStandIn)) {
        throw e;
      }
      // Where NULL will not do, a number is wanted, such as a fraction or a count of digits.
      List<RexNode> sampled =
          arguments.stream()
              .map(
                  value ->
                      !parameters.isStandIn(value)
                          ? value
                          : Coercions.isNull(value)
                              ? terms.integer(1)
                              : SqlTypeUtil.isNumeric(value.getType())
                                  ? terms.builder().makeLiteral(BigDecimal.ONE, value.getType())
                                  : value)
              .toList();
      return attempt(operator, sampled, place, scope);
    }
  }

  private Checked attempt(
      SqlOperator operator, List<RexNode> arguments, SqlNode place, Scope scope) {
    List<SqlNode> operands = new ArrayList<>();
    for (RexNode argument : arguments) {
      SqlNode written =
          place instanceof SqlCall call && call.operandCount() == arguments.size()
              ? call.operand(operands.size())
              : null;
      SqlNode standIn =
          written instanceof SqlDataTypeSpec
              ? SqlTypeUtil.convertTypeToSpec(argument.getType())
              : standIn(argument, place.getParserPosition());
      operands.add(
          written instanceof SqlCall named && named.getKind() == SqlKind.ARGUMENT_ASSIGNMENT
              ? Syntax.call(
                  named.getOperator(), named.getParserPosition(), standIn, named.operand(1))
              : standIn);
    }
    SqlCall call = new SqlBasicCall(operator, operands, place.getParserPosition());
    SqlValidatorScope empty = getEmptyScope();
    RelDataType type =
        guarded(
            operator,
            arguments,
            place,
            scope,
            () ->
                operator instanceof SqlUnresolvedFunction
                    ? deriveType(empty, call)
                    : operator.validateOperands(this, empty, call));
    for (int i = 0; i < arguments.size(); i++) {
      // Calcite would read a quoted number as a DECIMAL of 76 digits.
      String text = TermFactory.quoted(arguments.get(i));
      RexNode number =
          text != null
                  && call.operand(i).getKind() == SqlKind.CAST
                  && SqlTypeUtil.isDecimal(deriveType(empty, call.operand(i)))
              ? scope.coercions().number(text)
              : null;
      if (number != null) {
        List<RexNode> reread = new ArrayList<>(arguments);
        reread.set(i, number);
        return attempt(operator, reread, place, scope);
      }
    }
    SqlCallBinding binding = new SqlCallBinding(this, empty, call);
    SqlCall permuted = binding.permutedCall();
    setValidatedNodeType(permuted, type);
    return new Checked(permuted, type, binding);
  }

  private <T> T guarded(
      SqlOperator operator, List<RexNode> arguments, SqlNode place, Scope scope, Supplier<T> work) {
    try {
      return work.get();
    } catch (WinnowException e) {
      throw e instanceof StatementException
          ? e
          : new StatementException(e.state(), place, String.valueOf(e.getMessage()));
    } catch (RuntimeException | AssertionError e) {
      // Calcite's rules also fail in unplanned ways, on types that they do not expect.
      String message =
          e instanceof CalciteContextException && e.getCause() != null
              ? String.valueOf(e.getCause().getMessage())
              : "";
      if (message.startsWith("No match found") && place instanceof SqlCall call) {
        throw FunctionBinder.unknown(call, arguments, scope);
      }
      boolean isAboutTypes =
          message.isEmpty()
              || message.startsWith("Cannot")
              || INTERNAL_WORDS.matcher(message).find();
      if (!isAboutTypes) {
        String named = message.replace("to expression", "to " + operator.getName());
        throw new StatementException(
            SqlState.INVALID_QUERY, place, named.endsWith(".") ? named : named + ".");
      }
      String forms = message.substring(Math.max(0, message.indexOf("Supported form")));
      String mismatch =
          Coercions.mismatch(operator.getName().toUpperCase(Locale.ROOT), arguments, place)
              .getMessage();
      boolean hasForms =
          forms.startsWith("Supported form") && !INTERNAL_WORDS.matcher(forms).find();
      throw new StatementException(
          SqlState.TYPE_MISMATCH,
          place,
          mismatch + (hasForms ? " " + forms.replace("\n", ", ") + "." : ""));
    }
  }

  /** Rules may ask for a literal's value, and for the ends of a period. */
  private SqlNode standIn(RexNode value, SqlParserPos place) {
    Object constant =
        value instanceof RexLiteral literal && !SqlTypeUtil.isInterval(value.getType())
            ? literal.getValue()
            : null;
    SqlNode node;
    if (Coercions.isNull(value) && !(value instanceof RexInputRef)) {
      node = SqlLiteral.createNull(place);
    } else if (constant instanceof NlsString text) {
      node = SqlLiteral.createCharString(text.getValue(), place);
    } else if (constant instanceof BigDecimal number) {
      node = SqlLiteral.createExactNumeric(number.toPlainString(), place);
    } else if (constant instanceof Double number) {
      node = SqlLiteral.createApproxNumeric(number.toString(), place);
    } else if (constant instanceof Enum<?> symbol) {
      node = SqlLiteral.createSymbol(symbol, place);
    } else if (value.getKind() == SqlKind.ROW) {
      node =
          new SqlBasicCall(
              SqlStdOperatorTable.ROW,
              ((RexCall) value).getOperands().stream().map(field -> standIn(field, place)).toList(),
              place);
    } else {
      node = new SqlIdentifier("argument", place);
    }
    values.put(node, value);
    setValidatedNodeType(node, value.getType());
    return node;
  }

  List<RexNode> arguments(Checked checked) {
    return checked.call.getOperandList().stream().map(this::convertExpression).toList();
  }

  @Override
  public RexNode convertExpression(SqlNode node) {
    RexNode value = values.get(node);
    if (value != null) {
      return value;
    } else if (node instanceof SqlLiteral literal) {
      return convertLiteral(literal);
    } else if (node instanceof SqlIntervalQualifier fields) {
      return terms.builder().makeIntervalLiteral(fields);
    }
    SqlCall call = (SqlCall) node;
    SqlOperator operator = call.getOperator();
    if (call.getKind() == SqlKind.DEFAULT) {
      // An optional parameter that was left out.
      return terms.nullOf(terms.type(DataType.NULL));
    } else if (call.getKind() == SqlKind.CAST) {
      return terms.convert(convertExpression(call.operand(0)), deriveType(getEmptyScope(), call));
    } else if (operator instanceof SqlUserDefinedFunction function) {
      // Java needs a NULL in the type that the method declares.
      List<RelDataType> declared =
          requireNonNull(function.getOperandTypeChecker()).paramTypes(terms.factory());
      List<RexNode> arguments = new ArrayList<>();
      for (SqlNode operand : call.getOperandList()) {
        RexNode argument = convertExpression(operand);
        arguments.add(
            Coercions.isNull(argument)
                ? terms.cast(argument, terms.plain(declared.get(arguments.size())))
                : argument);
      }
      return terms.call(getValidatedNodeType(call), operator, arguments);
    } else if (operator instanceof EngineFunction || operator.equals(SqlStdOperatorTable.SQRT)) {
      // Calcite would make SQRT a POWER, with another error for a negative number.
      return terms.call(
          getValidatedNodeType(call),
          operator,
          call.getOperandList().stream().map(this::convertExpression).toList());
    }
    return requireNonNull(StandardConvertletTable.INSTANCE.get(call)).convertCall(this, call);
  }

  @Override
  public RexNode convertLiteral(SqlLiteral literal) {
    RexNode value = values.get(literal);
    return value != null ? value : ExpressionBinder.literal(literal, terms);
  }

  @Override
  public boolean hasEmptyGroup() {
    return true;
  }

  @Override
  public RexBuilder getRexBuilder() {
    return terms.builder();
  }

  @Override
  public RexRangeRef getSubQueryExpr(SqlCall call) {
    throw new IllegalStateException("Sub-queries are bound before the calls around them.");
  }

  @Override
  public InitializerExpressionFactory getInitializerExpressionFactory() {
    return NullInitializerExpressionFactory.INSTANCE;
  }

  @Override
  public SqlValidator getValidator() {
    return this;
  }

  /** The choices that Calcite's rules leave to a dialect. */
  private static final class Conformance extends SqlDelegatingConformance {
    Conformance() {
      super(SqlConformanceEnum.LENIENT);
    }

    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }

    @Override
    public boolean allowLenientCoercion() {
      return true;
    }
  }
}
