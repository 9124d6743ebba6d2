package io.winnow.adapter.internal.enumerable;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.rex.RuntimeContext;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.planner.internal.logical.ForeignTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.NlsString;

/** A table of another adapter. Calcite's rules hand it the columns wanted and simple tests. */
public record CalciteTable(RelNode scan, RuntimeContext context) implements ForeignTable {
  private static final int MAX_RANGES = 100;

  @Override
  public RowSource scan(List<Integer> columns, List<Expr.InSet> hints) {
    synchronized (scan.getCluster()) {
      RexBuilder builder = scan.getCluster().getRexBuilder();
      List<RexNode> tests =
          hints.stream().filter(CalciteTable::isPortable).map(this::toRex).toList();
      RelNode rows =
          tests.isEmpty()
              ? scan
              : LogicalFilter.create(scan, RexUtil.composeConjunction(builder, tests));
      RelNode projected =
          LogicalProject.create(
              rows,
              List.of(),
              columns.stream().map(column -> builder.makeInputRef(scan, column)).toList(),
              columns.stream().map(scan.getRowType().getFieldNames()::get).toList(),
              Set.of());
      String name = String.join(".", requireNonNull(scan.getTable()).getQualifiedName());
      return CalciteSource.compile(
          "Calcite scan "
              + name
              + (tests.isEmpty() ? "" : ", given " + tests.size() + " of the tests"),
          projected,
          0,
          TypeMapping.fields(projected.getRowType()).stream().map(Field::type).toList(),
          context);
    }
  }

  /** Whether every source passes at least the rows that we would: its order of text may differ. */
  private static boolean isPortable(Expr.InSet test) {
    List<ValueSet.Range> ranges = test.values().ranges();
    Kind kind = test.operand().type().kind();
    return test.operand() instanceof Expr.ColumnRef
        && isFew(test.values())
        && (kind.isInteger()
            || kind == Kind.DECIMAL
            || (kind == Kind.TEXT
                && ranges.stream()
                    .allMatch(
                        range ->
                            range.isPoint()
                                && range.low() instanceof String text
                                && isPlainText(text))));
  }

  /** Whether a source should be asked to test for these. */
  public static boolean isFew(ValueSet values) {
    return !values.ranges().isEmpty() && values.ranges().size() <= MAX_RANGES;
  }

  /**
   * Dialects disagree on backslashes, and Calcite writes other scripts with escapes that few read.
   */
  public static boolean isPlainText(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c >= ' ' && c <= '~' && c != '\\');
  }

  private RexNode toRex(Expr.InSet test) {
    RexBuilder builder = scan.getCluster().getRexBuilder();
    RexNode column = builder.makeInputRef(scan, ((Expr.ColumnRef) test.operand()).index());
    List<RexNode> alternatives = new ArrayList<>();
    for (ValueSet.Range range : test.values().ranges()) {
      List<RexNode> bounds = new ArrayList<>();
      Object low = range.low();
      Object high = range.high();
      if (low != null) {
        SqlOperator operator =
            range.isPoint()
                ? SqlStdOperatorTable.EQUALS
                : SqlStdOperatorTable.GREATER_THAN_OR_EQUAL;
        bounds.add(builder.makeCall(operator, column, literal(low)));
      }
      if (high != null && !range.isPoint()) {
        bounds.add(builder.makeCall(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, column, literal(high)));
      }
      alternatives.add(RexUtil.composeConjunction(builder, bounds));
    }
    return RexUtil.composeDisjunction(builder, alternatives);
  }

  /** Text is given Calcite's default character set, which it writes with no prefix. */
  private RexNode literal(Object value) {
    RexBuilder builder = scan.getCluster().getRexBuilder();
    return value instanceof String text
        ? builder.makeCharLiteral(new NlsString(text, "ISO-8859-1", null))
        : builder.makeExactLiteral(new BigDecimal(value.toString()));
  }
}
