package io.winnow.engine.internal.function.scalar;

import static io.winnow.core.internal.type.DataType.BOOLEAN;
import static io.winnow.core.internal.type.DataType.INTEGER;
import static io.winnow.core.internal.type.DataType.TEXT;
import static io.winnow.engine.internal.expr.Op.ADD;
import static io.winnow.engine.internal.expr.Op.LESS;
import static io.winnow.engine.internal.expr.Op.LIKE;
import static io.winnow.engine.internal.expr.Op.LOWER;
import static io.winnow.engine.internal.expr.Op.MULTIPLY;
import static io.winnow.engine.internal.expr.Op.NEGATE;
import static io.winnow.engine.internal.expr.Op.NOT;
import static io.winnow.engine.internal.function.scalar.Calls.call;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.function.SqlText;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SqlTextTest {
  private static final Expr A = new Expr.ColumnRef(0, INTEGER);
  private static final Expr NAME = new Expr.ColumnRef(1, TEXT);

  @Test
  void parenthesesAndQuotesAppearWhereNeeded() {
    assertThat(sql(call(LESS, BOOLEAN, call(MULTIPLY, INTEGER, call(ADD, INTEGER, A, 1), 2), 9)))
        .isEqualTo("(a + 1) * 2 < 9");
    assertThat(sql(call(NOT, BOOLEAN, call(LIKE, BOOLEAN, call(LOWER, TEXT, NAME), "o'%"))))
        .isEqualTo("LOWER(\"full name\") NOT LIKE 'o''%'");
    assertThat(sql(call(NEGATE, INTEGER, -1))).isEqualTo("-(-1)");
  }

  @Test
  void setsReadAsTheComparisonsTheyCameFrom() {
    assertThat(inSet(new ValueSet.Range(1L, true, 5L, true))).isEqualTo("a BETWEEN 1 AND 5");
    assertThat(
            inSet(
                new ValueSet.Range(null, false, 5L, false),
                new ValueSet.Range(5L, false, null, false)))
        .isEqualTo("a <> 5");

    assertThat(
            inSet(
                new ValueSet.Range(null, false, 1L, false), new ValueSet.Range(5L, true, 5L, true)))
        .isEqualTo("a < 1 OR a = 5");
    assertThat(
            inSet(
                LongStream.range(0, 500)
                    .mapToObj(i -> new ValueSet.Range(2 * i, true, 2 * i, true))
                    .toArray(ValueSet.Range[]::new)))
        .isEqualTo("a IN (0, 2, 4, 6, 8, 10, 12, 14, 16, 18, ... 500 values)");
  }

  private static String inSet(ValueSet.Range... ranges) {
    return sql(new Expr.InSet(A, new ValueSet(INTEGER, List.of(ranges))));
  }

  private static String sql(Expr expr) {
    return SqlText.of(expr, List.of("a", "full name"));
  }
}
