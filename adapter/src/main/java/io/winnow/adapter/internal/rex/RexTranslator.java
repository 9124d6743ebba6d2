package io.winnow.adapter.internal.rex;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import io.winnow.adapter.internal.function.Invocation;
import io.winnow.adapter.internal.function.RegexFunctions;
import io.winnow.adapter.internal.function.Translations;
import io.winnow.adapter.internal.types.Literals;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.adapter.internal.types.WinnowTypeFactory;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.SharedParts;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLambda;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Sarg;

/**
 * Turns Calcite's expressions into the engine's, for one execution. A call that the engine has no
 * code for is compiled by Calcite on its own; its operands still run in the engine.
 */
public final class RexTranslator {
  private final RexBuilder builder;
  private final FunctionCompiler compiler;
  private final DataContext context;
  private final TypeCoercion conversions;
  private final Instant now;
  private final Cancellation cancellation;
  private final FarColumns farColumns = new FarColumns();

  public RexTranslator(
      RexBuilder builder,
      FunctionCompiler compiler,
      DataContext context,
      ZoneId zone,
      Instant now,
      Cancellation cancellation) {
    this.cancellation = cancellation;
    this.builder = builder;
    this.compiler = compiler;
    this.context = context;
    this.conversions = new TypeCoercion(zone);
    this.now = now;
  }

  public TypeCoercion conversions() {
    return conversions;
  }

  public FarColumns farColumns() {
    return farColumns;
  }

  /** The type in which the engine computes a result that Calcite has declared. */
  public DataType typeOf(SqlKind kind, RelDataType declared, List<Expr> operands) {
    return inHost()
        ? HostMeaning.typeOf(kind, declared, operands, builder.getTypeFactory().getTypeSystem())
        : TypeMapping.toEngine(declared);
  }

  /** How the types in use drop a decimal's digits. */
  public RoundingMode rounding() {
    return builder.getTypeFactory().getTypeSystem().roundingMode();
  }

  /** Whether the query is a host's, in Calcite's dialect, and not the driver's. */
  public boolean inHost() {
    return !(builder.getTypeFactory() instanceof WinnowTypeFactory);
  }

  public Expr translate(RexNode node, RexScope scope) {
    return SharedParts.toTree(translate(node, scope, new IdentityHashMap<>()));
  }

  /**
   * For one of several parts of an expression. Give the whole to {@link SharedParts#toTree}.
   *
   * @param done the calls translated so far, since IN and its kin use one operand twice
   */
  public Expr translate(RexNode node, RexScope scope, Map<RexNode, Expr> done) {
    if (node instanceof RexInputRef input) {
      return scope.input(input.getIndex());
    }
    if (node instanceof RexLiteral literal) {
      return literal.getValue() instanceof Enum<?> keyword
          ? Exprs.text(keyword.name())
          : Literals.of(literal);
    }
    if (node instanceof RexDynamicParam parameter) {
      return conversions.cast(scope.parameter(parameter), TypeMapping.toEngine(node.getType()));
    }
    if (node instanceof RexFieldAccess access
        && !(access.getReferenceExpr() instanceof RexCorrelVariable)) {
      return Exprs.field(
          translate(access.getReferenceExpr(), scope, done), access.getField().getIndex());
    }
    if (node instanceof RexCall call && !(call instanceof RexSubQuery || call instanceof RexOver)) {
      if (isPredicateOfLeaves(call)) {
        return call(call, scope, done);
      }
      Expr value = done.get(call);
      if (value == null) {
        cancellation.check();
        value = call(call, scope, done);
        done.put(call, value);
      }
      return value;
    }
    return scope.relational(node);
  }

  private static boolean isPredicateOfLeaves(RexCall call) {
    return call.isA(SqlKind.BINARY_COMPARISON)
        && call.getOperands().get(0) instanceof RexInputRef
        && call.getOperands().get(1) instanceof RexLiteral;
  }

  private Expr call(RexCall call, RexScope scope, Map<RexNode, Expr> done) {
    if (call.getOperator().equals(RepeatedOperand.NAMING)) {
      done.put(call.getOperands().get(1), translate(call.getOperands().get(0), scope, done));
      return translate(call.getOperands().get(2), scope, done);
    }
    RexNode restated = inHost() ? HostMeaning.restate(call, builder) : null;
    if (restated != null) {
      return translate(restated, scope, done);
    }
    if (call.getKind() == SqlKind.SEARCH) {
      return search(call, scope);
    }
    SqlOperator operator = call.getOperator();
    boolean compares = Translations.comparison(call.getKind()) != null;
    List<Expr> operands = new ArrayList<>(call.getOperands().size());
    for (RexNode operand : call.getOperands()) {
      if (compares && operand instanceof RexDynamicParam parameter) {
        operands.add(scope.parameter(parameter));
      } else {
        operands.add(
            operand instanceof RexLambda
                ? new Expr.Literal(null, DataType.OTHER)
                : translate(operand, scope, done));
      }
    }

    if (compares && inHost()) {
      operands.set(0, HostMeaning.asUuid(operands.get(0), operands.subList(1, 2)));
      operands.set(1, HostMeaning.asUuid(operands.get(1), operands.subList(0, 1)));
    }
    List<Expr> met =
        operands.size() > 1 && mixesMoments(call.getType()) ? farColumns.meet(operands) : operands;
    DataType type = typeOf(call.getKind(), call.getType(), met);
    Invocation invocation =
        new Invocation(
            met,
            RexUtil.types(call.getOperands()),
            type,
            conversions,
            now,
            WinnowTypeFactory.dialectOf(builder.getTypeFactory()));
    Expr translated =
        inHost() && HostMeaning.needsCalcite(call, scope.isFilter())
            ? null
            : Translations.translate(operator, invocation);
    if (translated == null) {
      return compiled(call, operands, CompiledCall.resultOf(call));
    }
    return RegexFunctions.givesRows(operator, invocation)
        ? scope.eachOf(SharedParts.toTree(translated))
        : conversions.cast(translated, type);
  }

  /**
   * Whether a call of this type may count from one date to another, or choose among dates. The
   * driver's binder sees to the latter.
   */
  private boolean mixesMoments(RelDataType result) {
    return SqlTypeUtil.isIntType(result)
        || (inHost() && (SqlTypeUtil.isDatetime(result) || SqlTypeUtil.isInterval(result)));
  }

  private Expr compiled(RexCall call, List<Expr> operands, DataType type) {
    List<Expr> arguments = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      if (!FunctionCompiler.isInlined(call.getOperands().get(i))) {
        arguments.add(operands.get(i));
      }
    }
    List<DataType> argumentTypes = arguments.stream().map(Expr::type).toList();
    RowFunction function =
        new CompiledCall(
            call, compiler.compile(call, builder), context, argumentTypes, cancellation);
    return new Expr.Foreign(StandardJson.readInEngine(call, operands, function), arguments, type);
  }

  private Expr search(RexCall call, RexScope scope) {
    Expr value = translate(call.getOperands().get(0), scope);
    RexLiteral literal = (RexLiteral) call.getOperands().get(1);
    Sarg<?> sarg = requireNonNull(literal.getValueAs(Sarg.class));
    DataType type = TypeMapping.toEngine(literal.getType());
    List<Expr> alternatives = new ArrayList<>();
    for (Range<?> range : sarg.rangeSet.asRanges()) {
      alternatives.add(within(value, range, type));
    }
    Expr isNull = Exprs.test(Op.IS_NULL, value);
    Expr found = any(alternatives);
    return switch (sarg.nullAs) {
      case TRUE -> Exprs.test(Op.OR, found, isNull);
      case FALSE -> Exprs.test(Op.AND, found, Exprs.test(Op.NOT, isNull));
      case UNKNOWN -> alternatives.isEmpty() ? Exprs.test(Op.NOT_EQUAL, value, value) : found;
    };
  }

  private Expr within(Expr value, Range<?> range, DataType type) {
    List<Expr> bounds = new ArrayList<>();
    if (range.hasLowerBound()) {
      Op op = range.lowerBoundType() == BoundType.CLOSED ? Op.GREATER_OR_EQUAL : Op.GREATER;
      bounds.add(bound(op, value, Literals.of((Comparable<?>) range.lowerEndpoint(), type)));
    }
    if (range.hasUpperBound()) {
      Op op = range.upperBoundType() == BoundType.CLOSED ? Op.LESS_OR_EQUAL : Op.LESS;
      bounds.add(bound(op, value, Literals.of((Comparable<?>) range.upperEndpoint(), type)));
    }
    return bounds.isEmpty()
        ? Exprs.test(Op.EQUAL, value, value)
        : new Expr.Call(Op.AND, bounds, DataType.BOOLEAN);
  }

  private Expr bound(Op op, Expr value, Expr end) {
    return conversions.compare(op, inHost() ? HostMeaning.asUuid(value, List.of(end)) : value, end);
  }

  private static Expr any(List<Expr> alternatives) {
    return alternatives.isEmpty()
        ? Exprs.FALSE
        : new Expr.Call(Op.OR, alternatives, DataType.BOOLEAN);
  }
}
