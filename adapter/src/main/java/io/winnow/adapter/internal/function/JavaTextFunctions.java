package io.winnow.adapter.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;
import static org.apache.calcite.sql.type.SqlTypeName.VARCHAR;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.RowFunction;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Text functions that Calcite computes on UTF-16 units, on ASCII only, or with no size limit. */
final class JavaTextFunctions {
  private static final int MAX_RESULT_CHARACTERS = 1 << 24;

  static final List<EngineFunction> OWN =
      List.of(
          pad("LPAD", true),
          pad("RPAD", false),
          EngineFunction.of(
              "REPEAT",
              VARCHAR,
              0,
              c -> repeat(c.text(0), c.as(1, DataType.BIGINT)),
              CHARACTER,
              INTEGER));

  private static final RowFunction REPEAT = new JavaFunction("REPEAT", JavaTextFunctions::repeat);
  private static final RowFunction INITCAP =
      new JavaFunction("INITCAP", values -> initcap((String) values.get(0)));

  private JavaTextFunctions() {}

  static void addTo(Map<SqlOperator, Translation> table) {
    table.put(
        SqlStdOperatorTable.INITCAP,
        c -> new Expr.Foreign(INITCAP, List.of(c.text(0)), DataType.TEXT));
    table.put(SqlLibraryOperators.SPACE, c -> repeat(Exprs.text(" "), c.as(0, DataType.BIGINT)));
    table.put(SqlLibraryOperators.REPEAT, c -> repeat(c.text(0), c.as(1, DataType.BIGINT)));
  }

  private static EngineFunction pad(String name, boolean onLeft) {
    RowFunction function =
        new JavaFunction(
            name,
            values ->
                pad((String) values.get(0), (Long) values.get(1), (String) values.get(2), onLeft));
    Translation translation =
        c ->
            new Expr.Foreign(
                function,
                List.of(
                    c.text(0),
                    c.as(1, DataType.BIGINT),
                    c.count() > 2 ? c.text(2) : Exprs.text(" ")),
                DataType.TEXT);
    return EngineFunction.of(name, VARCHAR, 1, translation, CHARACTER, INTEGER, CHARACTER);
  }

  private static String pad(String text, long length, String fill, boolean onLeft) {
    int[] filler = fill.codePoints().toArray();
    long missing = Math.max(0, length) - text.codePointCount(0, text.length());
    if (missing <= 0) {
      return text.substring(0, text.offsetByCodePoints(0, (int) Math.max(0, length)));
    }
    checkSize(missing, 1);
    StringBuilder padding = new StringBuilder();
    for (int i = 0; i < missing && filler.length > 0; i++) {
      padding.appendCodePoint(filler[i % filler.length]);
    }
    return onLeft ? padding + text : text + padding;
  }

  private static Expr repeat(Expr text, Expr count) {
    return new Expr.Foreign(REPEAT, List.of(text, count), DataType.TEXT);
  }

  private static String repeat(List<Object> values) {
    String text = (String) values.get(0);
    long count = text.isEmpty() ? 0 : Math.max(0, (Long) values.get(1));
    checkSize(count, Math.max(1, text.length()));
    return text.repeat((int) count);
  }

  private static String initcap(String text) {
    StringBuilder result = new StringBuilder(text.length());
    boolean inWord = false;
    for (int code : text.codePoints().toArray()) {
      result.appendCodePoint(inWord ? Character.toLowerCase(code) : Character.toTitleCase(code));
      inWord = Character.isLetterOrDigit(code);
    }
    return result.toString();
  }

  private static void checkSize(long count, int charactersEach) {
    if (count > MAX_RESULT_CHARACTERS / charactersEach) {
      throw new ValueException(
          SqlState.LIMIT_EXCEEDED,
          "A count of "
              + count
              + " would make text longer than the limit of "
              + MAX_RESULT_CHARACTERS
              + " characters.");
    }
  }
}
