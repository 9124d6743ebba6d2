package io.winnow.spark.internal.filter;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.spark.sql.connector.expressions.Expression;

/** Translates tests of text, or of its lower case, against constants. */
record TextPredicates(OperandTranslator operands) {
  /** Spark lowers this letter to two code points, and the engine to the first of them alone. */
  private static final String DOTTED_CAPITAL_I = "\u0130";

  private static final String DOTTED_SMALL_I = "i\u0307";

  private static final Pattern LIKE_SIGNS = Pattern.compile("[%_\\\\]");

  /**
   * Latin and Cyrillic. Elsewhere the two differ further: over a final sigma, and over letters that
   * are newer than the JVM.
   */
  private static final Pattern LOWERED_ALIKE = Pattern.compile("[\\x00-\\u017f\\u0400-\\u04ff]*");

  /** Whether the subject has the part, with the given wildcards before and after it. */
  Expr hasPart(Expression subject, String before, String part, String after) {
    String pattern = before + LIKE_SIGNS.matcher(part).replaceAll("\\\\$0") + after;
    return test(subject, part, false, text -> like(text, pattern, "\\"));
  }

  Expr like(Expression subject, String pattern, String escape) {
    Untranslatable.unless(!"%_".contains(escape));
    boolean countsCharacters = false;
    boolean escaped = false;
    for (int at = 0; at < pattern.length(); at++) {
      char sign = pattern.charAt(at);
      // Spark refuses any other escape, and reads a pattern in UTF-16 units.
      Untranslatable.unless(
          !Character.isSurrogate(sign) && (!escaped || ("%_" + escape).indexOf(sign) >= 0));
      countsCharacters |= !escaped && sign == '_';
      escaped = !escaped && sign == escape.charAt(0);
    }
    Untranslatable.unless(!escaped);
    return test(subject, pattern, countsCharacters, text -> like(text, pattern, escape));
  }

  private static Expr like(Expr text, String pattern, String escape) {
    return Exprs.test(Op.LIKE, text, Exprs.text(pattern), Exprs.text(escape));
  }

  /**
   * @param letters all that the test looks for
   * @param countsCharacters whether the test has a wildcard for exactly one character
   */
  Expr test(
      Expression subject, String letters, boolean countsCharacters, UnaryOperator<Expr> test) {
    if (!OperandTranslator.isCall(subject, "LOWER")) {
      return test.apply(operands.text(subject));
    }
    Untranslatable.unless(LOWERED_ALIKE.matcher(letters).matches());
    Expr text = operands.text(subject.children()[0]);
    Expr exact =
        test.apply(
            call(
                Op.LOWER,
                call(Op.REPLACE, text, Exprs.text(DOTTED_CAPITAL_I), Exprs.text(DOTTED_SMALL_I))));
    if (countsCharacters) {
      return exact;
    }
    Expr quick = test.apply(call(Op.LOWER, text));
    if (letters.indexOf('i') < 0) {
      return quick;
    }
    // The quick test has a kernel, and errs only by passing some rows that hold the capital.
    Expr ordinary = Exprs.test(Op.NOT, like(text, "%" + DOTTED_CAPITAL_I + "%", "\\"));
    return Exprs.test(Op.AND, quick, Exprs.test(Op.OR, ordinary, exact));
  }

  private static Expr call(Op op, Expr... operands) {
    return new Expr.Call(op, List.of(operands), DataType.TEXT);
  }
}
