package io.winnow.engine.internal.function.scalar;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;

/** An entry in the registry of scalar functions. */
public record ScalarFunction(
    String name, Signature signature, Strictness strictness, Failures failures, Body body) {
  /** What decides its result. */
  public enum Strictness {
    /** It is NULL where an argument is, and its body never sees such a row. */
    STRICT,
    SEES_NULLS,
    /** As the last, and it gives another value at each call. */
    VOLATILE
  }

  /** Judges a call by its types and constants. */
  interface Failures {
    Risk of(Expr call);
  }

  /** What can make a call throw. */
  enum Risk implements Failures {
    NONE,
    /** Only a result that is too large. */
    OVERFLOW,
    /** Ordinary values too, as 0 does in a division. */
    OPERANDS;

    @Override
    public Risk of(Expr call) {
      return this;
    }

    Risk unless(boolean isSafe) {
      return isSafe ? NONE : this;
    }
  }

  /** Makes the code for one call, from its types and constants. */
  interface Body {
    BlockFunction bind(Expr call);
  }

  static ScalarFunction strict(String name, Signature signature, Failures failures, Body body) {
    return new ScalarFunction(name, signature, Strictness.STRICT, failures, body);
  }

  static ScalarFunction strict(Op op, Signature signature, Failures failures, Body body) {
    return strict(op.name(), signature, failures, body);
  }

  static ScalarFunction seeingNulls(
      String name, Signature signature, Failures failures, Body body) {
    return new ScalarFunction(name, signature, Strictness.SEES_NULLS, failures, body);
  }
}
