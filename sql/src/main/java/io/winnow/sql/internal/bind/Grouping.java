package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The keys and aggregates of one query. Its results are first bound over the rows of FROM, with
 * each aggregate as a further column, and then restated over the groups.
 */
final class Grouping {
  private static final int MAX_GROUPING_ARGUMENTS = 63;
  private static final Aggregation GROUP_ID =
      new Aggregation(SqlStdOperatorTable.GROUP_ID, List.of(), false, false, null, List.of());

  private final Compilation compilation;
  private final TermFactory terms;
  private final int inputWidth;
  private final Map<RexNode, Integer> keys = new LinkedHashMap<>();
  private final Map<Aggregation, Integer> aggregations = new LinkedHashMap<>();

  /** Null without GROUP BY. A set may come more than once. */
  private @Nullable List<ImmutableBitSet> sets;

  /** Without GROUP BY, a column that a sub-query read before any aggregate may have been met. */
  private @Nullable SqlIdentifier readByInnerQuery;

  Grouping(Compilation compilation, int inputWidth) {
    this.compilation = compilation;
    this.terms = compilation.terms();
    this.inputWidth = inputWidth;
  }

  /** Its position among the keys. */
  int addKey(RexNode key) {
    return keys.computeIfAbsent(key, unused -> keys.size());
  }

  boolean isKey(RexNode value) {
    return keys.containsKey(value);
  }

  void setSets(List<ImmutableBitSet> groupingSets) {
    sets = groupingSets;
  }

  boolean hasGroups() {
    return sets != null || !aggregations.isEmpty();
  }

  RexNode add(Aggregation aggregation, SqlNode place) {
    SqlKind kind = aggregation.function().getKind();
    List<RexNode> arguments = aggregation.arguments();
    if (kind == SqlKind.GROUPING
        && (arguments.isEmpty()
            || arguments.size() > MAX_GROUPING_ARGUMENTS
            || !keys.keySet().containsAll(arguments))) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          place,
          "GROUPING takes from 1 to " + MAX_GROUPING_ARGUMENTS + " keys of GROUP BY.");
    }
    return new FarDates.Traced(
        inputWidth + aggregations.computeIfAbsent(aggregation, unused -> aggregations.size()),
        aggregation.type(terms),
        far -> far.inAny(arguments, List.of()));
  }

  RexNode addForInnerQuery(Aggregation aggregation, SqlNode place, Scope owner) {
    RexInputRef column = (RexInputRef) add(aggregation, place);
    return requireNonNull(owner.rows())
        .readInside(column.getIndex() - inputWidth + keys.size(), column.getType(), compilation);
  }

  /** Where a column lies in the row that a sub-query among the results sees. */
  int positionForInnerQuery(RexInputRef column, SqlIdentifier written) {
    if (sets == null) {
      readByInnerQuery = readByInnerQuery == null ? written : readByInnerQuery;
      return column.getIndex();
    }
    Integer key = keys.get(column);
    if (key == null) {
      throw notGrouped(written);
    }
    return key;
  }

  private static StatementException notGrouped(SqlIdentifier column) {
    return new StatementException(
        SqlState.INVALID_QUERY,
        column,
        "Expression '"
            + ColumnResolver.text(column)
            + "' is not being grouped. Put it in GROUP BY or in an aggregate.");
  }

  /** A row for each group, with the keys and then the aggregates. */
  RelNode group(RelNode input, Set<CorrelationId> variables) {
    if (readByInnerQuery != null) {
      throw notGrouped(readByInnerQuery);
    }
    AlgebraFactory algebra = compilation.algebra();
    Map<RexNode, Integer> inputs = new LinkedHashMap<>(keys);
    ToIntFunction<RexNode> position =
        value -> inputs.computeIfAbsent(value, unused -> inputs.size());
    List<BiFunction<RelNode, Boolean, AggregateCall>> calls = new ArrayList<>();
    List<ImmutableBitSet> all = sets == null ? List.of(ImmutableBitSet.of()) : sets;

    for (Aggregation each : aggregations.keySet()) {
      List<Integer> arguments = each.arguments().stream().map(position::applyAsInt).toList();
      // Calcite wants a filter that is typed NOT NULL.
      int filter =
          each.filter() == null
              ? -1
              : position.applyAsInt(
                  terms.builder().makeCall(SqlStdOperatorTable.IS_TRUE, each.filter()));
      RelCollation order =
          AlgebraFactory.collation(
              each.order().stream().map(key -> key.at(position.applyAsInt(key.value()))).toList());
      calls.add(
          (rows, hasEmptySet) ->
              AggregateCall.create(
                  each.equals(GROUP_ID) ? SqlStdOperatorTable.COUNT : each.function(),
                  each.isDistinct(),
                  false,
                  each.ignoresNulls(),
                  List.of(),
                  arguments,
                  filter,
                  null,
                  order,
                  hasEmptySet,
                  rows,
                  null,
                  null));
    }
    RelNode rows =
        inputs.isEmpty()
            ? input
            : algebra.project(input, List.copyOf(inputs.keySet()), List.of(), variables);

    // Calcite holds a set only once, so the second copies of sets are grouped apart, and so on.
    List<SortedSet<ImmutableBitSet>> copies = new ArrayList<>();
    Map<ImmutableBitSet, Integer> seen = new HashMap<>();
    for (ImmutableBitSet set : all) {
      int copy = seen.merge(set, 1, Integer::sum) - 1;
      if (copy == copies.size()) {
        copies.add(new TreeSet<>(ImmutableBitSet.ORDERING));
      }
      copies.get(copy).add(set);
    }
    List<RelNode> groups = new ArrayList<>();
    for (SortedSet<ImmutableBitSet> copy : copies) {
      List<AggregateCall> made =
          calls.stream()
              .map(call -> call.apply(rows, copy.contains(ImmutableBitSet.of())))
              .toList();
      groups.add(
          withGroupId(
              algebra.aggregate(rows, keys.size(), List.copyOf(copy), made), groups.size()));
    }
    return groups.size() == 1 ? groups.get(0) : algebra.setOperation(SqlKind.UNION, true, groups);
  }

  /** GROUP_ID() tells the copies of a set apart. Until here a count holds its place. */
  private RelNode withGroupId(RelNode groups, int copy) {
    Integer position = aggregations.get(GROUP_ID);
    if (position == null) {
      return groups;
    }
    List<RexNode> columns = AlgebraFactory.columns(groups, AlgebraFactory.width(groups));
    columns.set(
        keys.size() + position, terms.cast(terms.integer(copy), terms.type(DataType.BIGINT)));
    return compilation.algebra().project(groups, columns);
  }

  /**
   * Restates expressions over the rows that {@link #group} gave.
   *
   * @param subQueriesInKeys those that were bound over the rows of FROM, as they were written
   */
  RexShuttle over(RelNode groups, List<Map.Entry<SqlNode, RexNode>> subQueriesInKeys) {
    return new Restatement(RelOptUtil.getFieldTypeList(groups.getRowType()), subQueriesInKeys);
  }

  /** Throws if it reads a column outside the keys and the aggregates. */
  void check(RexNode value) {
    List<RelDataType> types = new ArrayList<>(RexUtil.types(List.copyOf(keys.keySet())));
    aggregations.keySet().forEach(aggregation -> types.add(aggregation.type(terms)));
    value.accept(new Restatement(types, List.of()));
  }

  private final class Restatement extends RexShuttle {
    /** Of the keys and then the aggregates. */
    private final List<RelDataType> types;

    /** IN, BETWEEN and CASE hold one operand many times. */
    private final IdentityHashMap<RexNode, RexNode> done = new IdentityHashMap<>();

    private final IdentityHashMap<RexNode, SqlNode> beforeGrouping = new IdentityHashMap<>();
    private final List<RexCall> runKeys = new ArrayList<>();

    Restatement(List<RelDataType> types, List<Map.Entry<SqlNode, RexNode>> subQueriesInKeys) {
      this.types = types;
      for (Map.Entry<SqlNode, RexNode> entry : subQueriesInKeys) {
        RexSubQuery query = RexUtil.SubQueryFinder.find(entry.getValue());
        if (query != null && !RelOptUtil.getVariablesUsed(query.rel).isEmpty()) {
          beforeGrouping.put(query, entry.getKey());
        }
      }
      for (RexNode key : keys.keySet()) {
        if (key instanceof RexCall call && isRun(call)) {
          runKeys.add(call);
        }
      }
    }

    private static boolean isRun(RexCall call) {
      return call.getKind() == SqlKind.AND
          || call.getKind() == SqlKind.OR
          || call.getOperator().equals(ArithmeticBinder.CONCATENATION);
    }

    private @Nullable RexNode key(RexNode value) {
      Integer key = keys.isEmpty() ? null : keys.get(value);
      return key == null ? null : field(key);
    }

    private RexNode field(int index) {
      return new RexInputRef(index, types.get(index));
    }

    @Override
    public RexNode visitInputRef(RexInputRef column) {
      if (column.getIndex() >= inputWidth) {
        RexNode result = field(column.getIndex() - inputWidth + keys.size());
        return column.getType().isNullable() && !result.getType().isNullable()
            ? terms.cast(result, column.getType())
            : result;
      }
      RexNode key = key(column);
      if (key != null) {
        return key;
      }
      throw notGrouped(((ColumnResolver.Use) column).written());
    }

    @Override
    public RexNode visitFieldAccess(RexFieldAccess access) {
      if (access.getReferenceExpr() instanceof RexCorrelVariable) {
        return access;
      }
      RexNode key = key(access);
      return key != null
          ? key
          : terms.field(access.getReferenceExpr().accept(this), access.getField().getIndex());
    }

    @Override
    public RexNode visitSubQuery(RexSubQuery query) {
      RexNode key = key(query);
      if (key != null) {
        return key;
      }
      SqlNode written = beforeGrouping.get(query);
      if (written != null) {
        throw new StatementException(
            SqlState.INVALID_QUERY,
            written,
            "This sub-query is only a part of a key, but is used apart from it.");
      }
      RexSubQuery restated = (RexSubQuery) super.visitSubQuery(query);
      return restated.clone(terms.nullable(restated.getType()), restated.getOperands());
    }

    @Override
    public RexNode visitCall(RexCall call) {
      compilation.step();
      RexNode restated = done.get(call);
      if (restated == null) {
        RexNode key = key(call);
        restated = key != null ? key : call.clone(call.getType(), operands(call));
        done.put(call, restated);
      }
      return restated;
    }

    /** A key such as {@code a || b} may be a stretch of the longer run {@code a || b || c}. */
    private List<RexNode> operands(RexCall call) {
      List<RexNode> operands = call.getOperands();
      List<RexNode> restated = new ArrayList<>(operands.size());
      for (int i = 0; i < operands.size(); ) {
        RexCall longest = null;
        for (RexCall key : runKeys) {
          int end = i + key.getOperands().size();
          if (key.getOperator().equals(call.getOperator())
              && end <= operands.size()
              && (longest == null || key.getOperands().size() > longest.getOperands().size())
              && operands.subList(i, end).equals(key.getOperands())) {
            longest = key;
          }
        }
        restated.add(longest == null ? operands.get(i).accept(this) : requireNonNull(key(longest)));
        i += longest == null ? 1 : longest.getOperands().size();
      }
      return restated;
    }
  }
}
