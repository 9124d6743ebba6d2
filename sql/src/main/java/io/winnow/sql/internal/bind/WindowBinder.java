package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWindow;

/** Binds what follows OVER. */
final class WindowBinder {
  /** A window with what it inherits from a named one. */
  record Definition(List<SqlNode> partition, List<SqlNode> order, SqlWindow frame) {}

  private WindowBinder() {}

  static RexNode bind(Aggregation written, SqlCall over, Scope scope) {
    TermFactory terms = scope.terms();
    SqlAggFunction function = written.function();
    Definition window = define(over.operand(1), requireNonNull(scope.outputs()).windows(), scope);
    if (function.getKind() == SqlKind.GROUPING
        || function.getKind() == SqlKind.GROUP_ID
        || !written.order().isEmpty()) {
      throw new StatementException(
          SqlState.NOT_SUPPORTED,
          over,
          ResultLabels.of(over, null)
              + (written.order().isEmpty() ? "" : " with an order of its own")
              + " is not supported with OVER.");
    }
    // Each window may be a step of the plan.
    scope.compilation().deepen(1);
    List<RexNode> arguments = arguments(written, over, scope);
    boolean givesArgument = function.getKind() == SqlKind.LAG || function.getKind() == SqlKind.LEAD;
    RelDataType type =
        givesArgument
            ? terms.nullable(arguments.get(0).getType())
            : written.of(function, arguments.toArray(RexNode[]::new)).type(terms);
    List<RexNode> partition = scope.bindAll(window.partition);
    List<SortValue> order = SortValue.of(window.order, scope::bind);
    SqlWindow frame = window.frame;
    RexWindowBound lower = RexWindowBounds.UNBOUNDED_PRECEDING;
    RexWindowBound upper = RexWindowBounds.CURRENT_ROW;
    boolean isFramed = frame.getLowerBound() != null && function.allowsFraming();
    if (isFramed) {
      lower = bound(requireNonNull(frame.getLowerBound()), frame, order, scope);
      upper = bound(requireNonNull(frame.getUpperBound()), frame, order, scope);
      if (lower.isUnboundedFollowing()
          || upper.isUnboundedPreceding()
          || side(lower) > side(upper)) {
        throw new StatementException(
            SqlState.INVALID_QUERY,
            frame.getLowerBound(),
            "A window's frame cannot start after its end.");
      }
    }
    return terms
        .builder()
        .makeOver(
            type,
            function,
            arguments,
            partition,
            order.stream().map(SortValue::inWindow).collect(ImmutableList.toImmutableList()),
            lower,
            upper,
            isFramed
                ? RexWindowExclusion.create(frame.getExclude())
                : RexWindowExclusion.EXCLUDE_NO_OTHER,
            isFramed && frame.isRows(),
            true,
            false,
            written.isDistinct(),
            written.ignoresNulls());
  }

  /** Before the current row, at it, or after it. */
  private static int side(RexWindowBound bound) {
    return bound.isCurrentRow() ? 0 : bound.isPreceding() ? -1 : 1;
  }

  /**
   * @param window its name, or its parts
   */
  static Definition define(
      SqlNode window, NameIndex<Map.Entry<String, Definition>> named, Scope scope) {
    if (window instanceof SqlIdentifier name) {
      List<Map.Entry<String, Definition>> found = named.find(Name.of(name, 0, scope.dialect()));
      if (found.size() != 1) {
        throw new StatementException(
            SqlState.INVALID_QUERY,
            name,
            "Window '"
                + name.getSimple()
                + (found.isEmpty() ? "' not found." : "' is defined twice."));
      }
      return found.get(0).getValue();
    }
    SqlWindow own = (SqlWindow) window;
    if (own.getRefName() == null) {
      return new Definition(own.getPartitionList(), own.getOrderList(), own);
    }
    Definition base = define(own.getRefName(), named, scope);
    boolean hasFrame = base.frame.getLowerBound() != null;
    if (!own.getPartitionList().isEmpty()
        || (!own.getOrderList().isEmpty() && !base.order.isEmpty())
        || (hasFrame && own.getLowerBound() != null)) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          own,
          "A window can add only an order or a frame to the one that it names.");
    }
    return new Definition(
        base.partition,
        base.order.isEmpty() ? own.getOrderList() : base.order,
        hasFrame ? base.frame : own);
  }

  private static List<RexNode> arguments(Aggregation written, SqlCall over, Scope scope) {
    TermFactory terms = scope.terms();
    SqlKind kind = written.function().getKind();
    List<RexNode> arguments = new ArrayList<>(written.arguments());
    int count =
        kind == SqlKind.NTILE
            ? 0
            : kind == SqlKind.LAG || kind == SqlKind.LEAD || kind == SqlKind.NTH_VALUE ? 1 : -1;
    if (count >= 0
        && count < arguments.size()
        && !TermFactory.kindOf(arguments.get(count)).isInteger()) {
      if (!Coercions.isUntyped(arguments.get(count))) {
        throw Coercions.mismatch(written.function().getName(), arguments, over);
      }
      arguments.set(
          count, scope.coercions().to(arguments.get(count), terms.type(DataType.INTEGER), over));
    }
    if (count == 1 && arguments.size() == 3) {
      List<RexNode> results =
          scope
              .coercions()
              .unify(
                  List.of(arguments.get(0), arguments.get(2)), written.function().getName(), over);
      arguments = List.of(results.get(0), arguments.get(1), results.get(1));
    }
    RexNode filter = written.filter();
    if (filter == null) {
      return arguments;
    } else if (kind == SqlKind.ARRAY_AGG || written.function().requiresOver()) {
      throw new StatementException(
          SqlState.NOT_SUPPORTED,
          over,
          written.function().getName() + " cannot have both FILTER and OVER.");
    } else if (arguments.isEmpty()) {
      return List.of(terms.when(filter, terms.integer(1)));
    }
    // An aggregate passes over NULLs, so a filter is a CASE around its argument; ARG_MAX's is the
    // key.
    int decisive = kind == SqlKind.ARG_MAX || kind == SqlKind.ARG_MIN ? 1 : 0;
    arguments.set(decisive, terms.when(filter, arguments.get(decisive)));
    return arguments;
  }

  private static RexWindowBound bound(
      SqlNode bound, SqlWindow frame, List<SortValue> order, Scope scope) {
    if (!(bound instanceof SqlCall call)) {
      return RexWindowBounds.create(bound, null);
    }
    TermFactory terms = scope.terms();
    RexNode offset = scope.constant().bind(call.operand(0));
    Kind key =
        frame.isRows()
            ? Kind.BIGINT
            : order.size() == 1 ? TermFactory.kindOf(order.get(0).value()) : null;
    if (key == null
        || !(key.isNumeric() || key.hasTicks() || key == Kind.DATE || key == Kind.MONTHS)) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          bound,
          "RANGE with an offset needs an ORDER BY of one number, date or time.");
    }
    offset =
        scope
            .coercions()
            .meeting(
                offset,
                terms.type(key.isNumeric() ? DataType.BIGINT : DataType.ticks(Kind.DURATION, 6)),
                bound);
    boolean fits =
        key.isNumeric()
            ? TermFactory.kindOf(offset).isNumeric()
            : ArithmeticBinder.isInterval(TermFactory.kindOf(offset));
    if (!fits) {
      throw new StatementException(
          SqlState.TYPE_MISMATCH,
          bound,
          "This offset must be "
              + (key.isNumeric() ? "a number" : "an interval")
              + ", not "
              + TermFactory.describe(offset.getType())
              + ".");
    } else if (offset instanceof RexLiteral literal
        && (literal.isNull()
            || (literal.getValue() instanceof Number amount && amount.doubleValue() < 0))) {
      throw new StatementException(
          SqlState.INVALID_ARGUMENT, bound, "A window's offset must not be negative or NULL.");
    }
    return call.getKind() == SqlKind.PRECEDING
        ? RexWindowBounds.preceding(offset)
        : RexWindowBounds.following(offset);
  }
}
