package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;

/** Finds the function behind an expression that is NULL whenever an operand is. */
public final class ScalarFunctions {
  private ScalarFunctions() {}

  public static BlockFunction of(Expr expr) {
    if (expr instanceof Expr.InSet in) {
      return InFunctions.of(in.values());
    }
    if (expr instanceof Expr.InKeys in) {
      return InFunctions.of(in.keys());
    }
    Expr.Call call = (Expr.Call) expr;
    return switch (call.op()) {
      case NOT -> BlockFunction.ofLongs(DataType.BOOLEAN, truth -> truth ^ 1);
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
          new Comparison(call.op());
      case IN -> InFunctions.ofList(call);
      case CAST -> Casts.of(call);
      case TRY_CAST -> Casts.orNull(call);
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO -> arithmetic(call);
      case NEGATE, ABS, SIGN, FLOOR, CEIL, ROUND, ROUND_EVEN, TRUNCATE ->
          RoundingFunctions.of(call);
      case POWER, SQRT, EXP, LN, LOG10 -> FloatMath.function(call.op(), call.type());
      case LOWER -> arguments -> LetterCase.LOWER.apply(arguments.bytes(0));
      case UPPER -> arguments -> LetterCase.UPPER.apply(arguments.bytes(0));
      case SUBSTRING, LEFT, RIGHT, TRIM, LTRIM, RTRIM -> SubstringFunctions.of(call.op());
      case CHAR_LENGTH, OCTET_LENGTH, CONCAT, POSITION, REPLACE, REVERSE, STARTS_WITH, ENDS_WITH ->
          TextFunctions.of(call.op(), call.type());
      case LIKE, ILIKE, SIMILAR, REGEXP_LIKE, REGEXP_EXTRACT, REGEXP_MATCHES, REGEXP_REPLACE ->
          PatternFunctions.of(call.op());
      case EXTRACT -> ExtractFunction.of(call);
      case DATE_TRUNC -> DateTruncFunction.of(call);
      case FIELD, ITEM, CARDINALITY -> NestedFunctions.of(call);
      default -> throw new IllegalArgumentException(call.op() + " looks at NULLs.");
    };
  }

  private static BlockFunction arithmetic(Expr.Call call) {
    Kind left = call.operands().get(0).type().kind();
    Kind right = call.operands().get(1).type().kind();
    if (!left.isNumeric() || !right.isNumeric()) {
      return TimeArithmetic.of(call);
    }
    return left.isFloating() || right.isFloating() || call.type().kind().isFloating()
        ? FloatMath.arithmetic(call.op(), call.type())
        : new ExactArithmetic(call.op(), call.type());
  }
}
