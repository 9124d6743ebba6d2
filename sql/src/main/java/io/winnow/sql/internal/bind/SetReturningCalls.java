package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.sql.internal.catalog.SystemFunction;
import io.winnow.sql.internal.catalog.SystemFunctions;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Binds the functions that give rows, such as {@code unnest}, where PostgreSQL's dialect has them
 * in a select list. Their lists run side by side, and each place in them becomes a row.
 */
final class SetReturningCalls {
  /** Stands for the element of its operand until the rows are made. */
  private static final SqlOperator ELEMENT =
      new SqlSpecialOperator("$ELEMENT", SqlKind.OTHER_FUNCTION);

  private SetReturningCalls() {}

  /** Whether the function's value is a list, which FROM turns into rows. */
  static boolean givesRows(String name) {
    SystemFunction function = SystemFunctions.find(name);
    return name.equals("UNNEST")
        || name.equals("GENERATE_SERIES")
        || (function != null && function.traits().contains(SystemFunction.Trait.GIVES_ROWS));
  }

  static RexNode element(RexNode list, SqlCall call, Scope scope) {
    DataType type = TermFactory.typeOf(list);
    if (scope.clause() != Scope.Clause.RESULT) {
      throw scope.clause().refuses("A function that gives rows", call);
    } else if (type.kind() != Kind.LIST) {
      throw Coercions.mismatch(FunctionBinder.name(call), List.of(list), call);
    }
    scope.compilation().noteSetReturningCall();
    return scope.terms().call(type.child(0), ELEMENT, scope.terms().convert(list, type));
  }

  /**
   * Gives the input a row for each element, and makes the values read it.
   *
   * @param variables those through which sub-queries read the input's row
   */
  static RelNode expand(
      RelNode input,
      List<RexNode> values,
      Set<CorrelationId> variables,
      SqlNode place,
      Scope scope) {
    List<RexNode> lists = new ArrayList<>();
    replace(
        values,
        (call, list) -> {
          if (!lists.contains(list)) {
            lists.add(list);
          }
          return call;
        });
    if (lists.isEmpty()) {
      return input;
    } else if (RexOver.containsOver(values, null)
        || lists.stream().anyMatch(list -> RexUtil.findOperatorCall(ELEMENT, list) != null)) {
      throw new StatementException(
          SqlState.NOT_SUPPORTED,
          place,
          "A function that gives rows cannot stand beside a window, or inside another. Put it in FROM.");
    }
    AlgebraFactory algebra = scope.algebra();
    List<RexNode> columns = AlgebraFactory.columns(input, AlgebraFactory.width(input));
    columns.addAll(lists);
    ScopeRows left =
        new ScopeRows(
            NamedRows.of(algebra.project(input, columns, List.of(), variables), List.of()));
    List<RexNode> outer = new ArrayList<>();
    for (RexNode list : lists) {
      outer.add(
          left.readInside(
              AlgebraFactory.width(input) + outer.size(), list.getType(), scope.compilation()));
    }
    RelNode rows = algebra.correlate(left, algebra.unnest(outer, false), JoinRelType.INNER);
    Map<RexNode, RexNode> elements = new HashMap<>();
    int next = columns.size();
    for (RexNode list : lists) {
      // A struct comes as its fields.
      DataType type = TermFactory.typeOf(list).child(0);
      int count = type.kind() == Kind.STRUCT ? type.children().size() : 1;
      List<RexNode> parts = AlgebraFactory.columns(rows, next + count).subList(next, next + count);
      elements.put(
          list,
          type.kind() == Kind.STRUCT
              ? scope.terms().call(scope.terms().type(type), SqlStdOperatorTable.ROW, parts)
              : parts.get(0));
      next += count;
    }
    replace(values, (call, list) -> requireNonNull(elements.get(list)));
    return rows;
  }

  private static void replace(List<RexNode> values, BiFunction<RexNode, RexNode, RexNode> element) {
    RexShuttle shuttle =
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            return call.getOperator().equals(ELEMENT)
                ? element.apply(call, call.getOperands().get(0))
                : super.visitCall(call);
          }
        };
    values.replaceAll(value -> value.accept(shuttle));
  }
}
