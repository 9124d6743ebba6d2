package io.winnow.adapter.internal.rex;

import io.winnow.adapter.internal.types.CalciteValues;
import io.winnow.adapter.internal.types.Literals;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.SqlText;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.calcite.DataContext;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.jspecify.annotations.Nullable;

/** Runs a call that Calcite compiled, on the engine's values. */
final class CompiledCall implements RowFunction {
  private final RexCall call;
  private final Class<?> code;
  private final DataContext context;
  private final List<DataType> argumentTypes;
  private final DataType resultType;
  private final Cancellation cancellation;
  private final Queue<FunctionCompiler.Generated> idle = new ConcurrentLinkedQueue<>();

  CompiledCall(
      RexCall call,
      Class<?> code,
      DataContext context,
      List<DataType> argumentTypes,
      Cancellation cancellation) {
    this.cancellation = cancellation;
    this.call = call;
    this.code = code;
    this.context = context;
    this.argumentTypes = argumentTypes;
    this.resultType = resultOf(call);
  }

  /** A host declares a method's BigDecimal with no fraction, and does not hold it to that. */
  static DataType resultOf(RexCall call) {
    DataType declared = TypeMapping.toEngine(call.getType());
    return declared.kind() == Kind.DECIMAL && call.getOperator() instanceof SqlUserDefinedFunction
        ? DataType.OPEN_DECIMAL
        : declared;
  }

  @Override
  public @Nullable Object apply(@Nullable Object[] arguments) {
    // A block of calls to a slow function can take minutes.
    cancellation.check();
    @Nullable Object[] converted = new Object[arguments.length];
    for (int i = 0; i < converted.length; i++) {
      converted[i] = CalciteValues.toCalcite(arguments[i], argumentTypes.get(i));
    }
    try {
      FunctionCompiler.Generated instance = idle.poll();
      if (instance == null) {
        instance = (FunctionCompiler.Generated) code.getConstructor().newInstance();
      }
      try {
        return CalciteValues.toEngine(instance.apply(context, converted), resultType);
      } finally {
        idle.add(instance);
      }
    } catch (RuntimeException
        | ReflectiveOperationException
        | LinkageError
        | AssertionError
        | StackOverflowError e) {
      throw failure(e);
    }
  }

  private ValueException failure(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getMessage() == null && cause.getCause() != null) {
      cause = cause.getCause();
    }
    boolean builtIn = !(call.getOperator() instanceof SqlUserDefinedFunction);
    return new ValueException(
        builtIn ? SqlState.DATA_EXCEPTION : SqlState.FUNCTION_FAILED,
        call.getOperator().getName()
            + " failed: "
            + (builtIn && cause.getMessage() != null ? cause.getMessage() : cause),
        thrown);
  }

  @Override
  public boolean isDeterministic() {
    SqlOperator operator = call.getOperator();
    // Calcite calls RAND deterministic but dynamic, and every function of a model deterministic.
    // One with no arguments is of use only if it varies, as a counter does.
    boolean varies = operator instanceof SqlUserDefinedFunction && call.getOperands().isEmpty();
    return operator.isDeterministic() && !operator.isDynamicFunction() && !varies;
  }

  @Override
  public String toSql(List<String> operands) {
    Iterator<String> arguments = operands.iterator();
    StringJoiner sql = new StringJoiner(", ", call.getOperator().getName() + "(", ")");
    for (RexNode operand : call.getOperands()) {
      if (!FunctionCompiler.isInlined(operand)) {
        sql.add(arguments.next());
      } else if (operand instanceof RexLiteral literal
          && literal.getTypeName() != SqlTypeName.SYMBOL) {
        sql.add(SqlText.of(Literals.of(literal), List.of()));
      }
    }
    return sql.toString();
  }

  /** The same code is the same function, so that a repeated leaf is recognised. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof CompiledCall that
            && isDeterministic()
            && code == that.code
            && argumentTypes.equals(that.argumentTypes));
  }

  @Override
  public int hashCode() {
    return code.hashCode();
  }
}
