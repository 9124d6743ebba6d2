package io.winnow.engine.internal.expr;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.type.DataType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Builds, inspects and rewrites expressions. */
public final class Exprs {
  public static final Expr.Literal TRUE = new Expr.Literal(true, DataType.BOOLEAN);
  public static final Expr.Literal FALSE = new Expr.Literal(false, DataType.BOOLEAN);

  private Exprs() {}

  /** A call whose result is BOOLEAN. */
  public static Expr test(Op op, Expr... operands) {
    return new Expr.Call(op, List.of(operands), DataType.BOOLEAN);
  }

  public static Expr.Literal text(String value) {
    return new Expr.Literal(value, DataType.TEXT);
  }

  /** The value of a text literal that is not NULL. */
  public static String textOf(Expr literal) {
    return (String) requireNonNull(((Expr.Literal) literal).value());
  }

  public static Expr cast(Expr operand, DataType type) {
    return operand.type().equals(type) ? operand : new Expr.Call(Op.CAST, List.of(operand), type);
  }

  public static boolean isCall(Expr expr, Op op) {
    return expr instanceof Expr.Call call && call.op() == op;
  }

  /** Adds the columns that the expression reads. */
  public static void collectColumns(Expr expr, BitSet columns) {
    if (expr instanceof Expr.ColumnRef column) {
      columns.set(column.index());
    }
    for (Expr operand : expr.operands()) {
      collectColumns(operand, columns);
    }
  }

  public static Expr replaceColumns(Expr expr, Function<Expr.ColumnRef, Expr> replacement) {
    if (expr instanceof Expr.ColumnRef column) {
      return replacement.apply(column);
    }
    List<Expr> operands = new ArrayList<>(expr.operands().size());
    for (Expr operand : expr.operands()) {
      operands.add(replaceColumns(operand, replacement));
    }
    return expr.withOperands(operands);
  }

  /** Whether this call itself, whatever its operands, may give another value each time. */
  public static boolean isVolatile(Expr expr) {
    return expr instanceof Expr.Named call
        ? call.occurrence() != 0
        : expr instanceof Expr.Foreign foreign && !foreign.function().isDeterministic();
  }

  public static boolean isDeterministic(Expr expr) {
    if (isVolatile(expr)) {
      return false;
    }
    for (Expr operand : expr.operands()) {
      if (!isDeterministic(operand)) {
        return false;
      }
    }
    return true;
  }

  /** Whether it holds a function of the host's, which may take any time and notices every call. */
  public static boolean callsHost(Expr expr) {
    for (Expr operand : expr.operands()) {
      if (callsHost(operand)) {
        return true;
      }
    }
    return expr instanceof Expr.Foreign;
  }

  public static Expr field(Expr struct, int index) {
    return new Expr.Call(
        Op.FIELD, List.of(struct, NumberLiterals.of(index)), struct.type().child(index));
  }

  public static Expr orNull(Expr fallible) {
    return new Expr.Call(Op.TRY, List.of(fallible), fallible.type());
  }

  /** Whether computing the value fails for the row. Never NULL. */
  public static Expr fails(Expr value) {
    return test(Op.IS_NULL, orNull(test(Op.IS_NULL, value)));
  }

  /** Whether it has more nodes than the limit. It looks at no more than that many. */
  public static boolean isLargerThan(Expr expr, int nodes) {
    return remaining(expr, nodes) < 0;
  }

  private static int remaining(Expr expr, int nodes) {
    int left = nodes - (expr instanceof Expr.Foreign call ? call.function().nodes() : 1);
    for (int i = 0; i < expr.operands().size() && left >= 0; i++) {
      left = remaining(expr.operands().get(i), left);
    }
    return left;
  }
}
