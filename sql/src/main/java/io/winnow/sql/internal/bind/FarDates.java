package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.function.BuiltIns;
import io.winnow.adapter.internal.schema.WinnowTable;
import io.winnow.adapter.internal.types.Literals;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Ticks;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Lets nanoseconds share a type with a date that they cannot reach, such as 9999-12-31: there they
 * become microseconds. It traces a value to the constants and the stored columns that it comes
 * from.
 */
final class FarDates {
  /** A column that can say, when asked, whether it may hold such a date. */
  static class Traced extends RexInputRef {
    private final Predicate<FarDates> test;

    Traced(int index, RelDataType type, Predicate<FarDates> test) {
      super(index, type);
      this.test = test;
    }
  }

  private record Place(RelNode rel, int column) {}

  private final Set<RexNode> seenValues = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Place> seenColumns = new HashSet<>();

  private FarDates() {}

  /** The values, with microseconds for nanoseconds if another of them may be far. */
  static List<RexNode> meet(List<RexNode> values, TermFactory terms) {
    if (values.stream().noneMatch(FarDates::isNanos) || !new FarDates().inAny(values, List.of())) {
      return values;
    }
    return values.stream()
        .map(
            value ->
                isNanos(value)
                    ? terms.call(
                        DataType.ticks(TermFactory.kindOf(value), Ticks.MICROS),
                        BuiltIns.INSTANCE.named("$MICROS"),
                        value)
                    : value)
        .toList();
  }

  private static boolean isNanos(RexNode value) {
    return SqlTypeUtil.isDatetime(value.getType()) && TermFactory.typeOf(value).isNanoTimestamp();
  }

  /**
   * @param inputs whose columns the values read; none if those are {@link Traced}
   */
  boolean inAny(List<RexNode> values, List<RelNode> inputs) {
    return values.stream().anyMatch(value -> in(value, inputs));
  }

  private boolean in(RexNode value, List<RelNode> inputs) {
    boolean mayBe =
        TermFactory.quoted(value) != null
            || (TypeCoercion.isMoment(TermFactory.kindOf(value)) && !isNanos(value));
    if (!mayBe) {
      return false;
    } else if (value instanceof RexLiteral literal) {
      return TypeCoercion.isFarDate(Literals.of(literal));
    } else if (value instanceof RexInputRef column && !inputs.isEmpty()) {
      return inColumn(inputs, column.getIndex());
    } else if (value instanceof Traced column) {
      return column.test.test(this);
    } else if (value instanceof RexSubQuery query) {
      return inColumn(query.rel, 0);
    }
    return value instanceof RexCall call
        && seenValues.add(call)
        && inAny(call.getOperands(), inputs);
  }

  /** Of rows that lie side by side. */
  boolean inColumn(List<RelNode> sides, int column) {
    int left = column;
    for (RelNode side : sides) {
      if (left < AlgebraFactory.width(side)) {
        return inColumn(side, left);
      }
      left -= AlgebraFactory.width(side);
    }
    return false;
  }

  boolean inColumn(RelNode rel, int column) {
    List<RelNode> inputs = rel.getInputs();
    if (!seenColumns.add(new Place(rel, column))) {
      return false;
    } else if (rel instanceof TableScan scan) {
      WinnowTable table = scan.getTable().unwrap(WinnowTable.class);
      return table != null && table.asPlanned().hasFarDates(column);
    } else if (rel instanceof Project project) {
      return in(project.getProjects().get(column), inputs);
    } else if (rel instanceof Values values) {
      return values.getTuples().stream().anyMatch(row -> in(row.get(column), inputs));
    } else if (rel instanceof SetOp) {
      return inputs.stream().anyMatch(input -> inColumn(input, column));
    } else if (rel instanceof Aggregate groups) {
      int keys = groups.getGroupCount();
      List<Integer> sources =
          column < keys
              ? List.of(groups.getGroupSet().nth(column))
              : groups.getAggCallList().get(column - keys).getArgList();
      return !sources.isEmpty()
          && in(AlgebraFactory.column(groups.getInput(), sources.get(0)), inputs);
    }
    return !(rel instanceof Uncollect) && inColumn(inputs, column);
  }
}
