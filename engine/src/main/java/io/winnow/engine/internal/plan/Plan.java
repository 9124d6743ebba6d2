package io.winnow.engine.internal.plan;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.predicates.PredicateTree;
import java.util.BitSet;
import java.util.List;

/**
 * A query as the engine runs it. Expressions number the columns of the node's input. A column is
 * read or computed only when a node above asks for it, and only for the rows that get there.
 *
 * <p>Scan, Filter, Project, Limit and Union keep the order of their input, whatever the threads.
 */
public sealed interface Plan {
  List<Field> fields();

  default List<Plan> inputs() {
    return List.of();
  }

  /** Every column of a table. */
  record Scan(Table table) implements Plan {
    @Override
    public List<Field> fields() {
      return table.fields();
    }
  }

  /**
   * The rows that pass a normalised tree. Directly above a Scan it runs inside the scan.
   *
   * @param marks trees that cannot fail; each adds a BOOLEAN column, never NULL, that says whether
   *     it passes the row. They carry a leaf's result across a join.
   */
  record Filter(
      Plan input, PredicateTree<Expr> tree, List<PredicateTree<Expr>> marks, List<Field> fields)
      implements Plan {
    public Filter(Plan input, PredicateTree<Expr> tree) {
      this(input, tree, List.of(), input.fields());
    }

    @Override
    public List<Plan> inputs() {
      return List.of(input);
    }
  }

  record Project(Plan input, List<Expr> columns, List<Field> fields) implements Plan {
    @Override
    public List<Plan> inputs() {
      return List.of(input);
    }
  }

  /**
   * The keys, then the calls. With no keys there is exactly one row. Groups come in the order of
   * their first rows.
   *
   * @param sets for GROUPING SETS, the keys of each; the other keys are then NULL, and a last key
   *     that {@code keys} lacks gives the set's number. Otherwise empty.
   */
  record Aggregate(
      Plan input, List<Expr> keys, List<BitSet> sets, List<AggregateCall> calls, List<Field> fields)
      implements Plan {
    public Aggregate(Plan input, List<Expr> keys, List<AggregateCall> calls, List<Field> fields) {
      this(input, keys, List.of(), calls, fields);
    }

    /** How many columns come before the calls'. */
    public int keyColumnCount() {
      return fields.size() - calls.size();
    }

    @Override
    public List<Plan> inputs() {
      return List.of(input);
    }
  }

  /**
   * The input's columns and then the calls', in the keys' order. The calls read only columns and
   * literals.
   *
   * @param keys those of the partition, and then those of the order within it
   * @param rankLimit rows of a higher rank may be left out, since a filter above drops them; 0 for
   *     none
   */
  record Window(
      Plan input,
      List<SortKey> keys,
      int partitionKeyCount,
      List<WindowCall> calls,
      int rankLimit,
      List<Field> fields)
      implements Plan {
    @Override
    public List<Plan> inputs() {
      return List.of(input);
    }
  }

  /**
   * Rows that are computed once for all the nodes of a statement that have the same input object.
   *
   * @param columns those that any of them reads
   */
  record Shared(Plan input, BitSet columns, List<Field> fields) implements Plan {
    @Override
    public List<Plan> inputs() {
      return List.of(input);
    }
  }

  record SortKey(int column, boolean descending, boolean nullsFirst) {}

  /**
   * The first {@code limit} rows in the keys' order, which is Long.MAX_VALUE for all. Ties keep the
   * input's order.
   */
  record Sort(Plan input, List<SortKey> keys, long limit) implements Plan {
    @Override
    public List<Field> fields() {
      return input.fields();
    }

    @Override
    public List<Plan> inputs() {
      return List.of(input);
    }
  }

  /** Skips {@code offset} rows, gives up to {@code count}, and then stops its input. */
  record Limit(Plan input, long offset, long count) implements Plan {
    @Override
    public List<Field> fields() {
      return input.fields();
    }

    @Override
    public List<Plan> inputs() {
      return List.of(input);
    }
  }

  /** Which rows a join gives. The SEMI, ANTI and MARK kinds give only the named side's columns. */
  enum JoinKind {
    INNER,
    /** Also the probe rows with no match. */
    PROBE_OUTER,
    /** Also the build rows with no match. */
    BUILD_OUTER,
    FULL_OUTER,
    PROBE_SEMI,
    PROBE_ANTI,
    BUILD_SEMI,
    BUILD_ANTI,
    /** Every probe row, with a last BOOLEAN column that says whether it has a match. */
    PROBE_MARK,
    BUILD_MARK;

    public boolean isMark() {
      return this == PROBE_MARK || this == BUILD_MARK;
    }

    public boolean givesProbeColumns() {
      return this != BUILD_SEMI && this != BUILD_ANTI && this != BUILD_MARK;
    }

    public boolean givesBuildColumns() {
      return this != PROBE_SEMI && this != PROBE_ANTI && this != PROBE_MARK;
    }

    public boolean keepsUnmatchedProbeRows() {
      return this == PROBE_OUTER || this == FULL_OUTER || this == PROBE_ANTI || this == PROBE_MARK;
    }

    /** Whether a probe row may come out without a partner's columns. */
    public boolean tracksProbeRows() {
      return keepsUnmatchedProbeRows() || this == PROBE_SEMI;
    }

    /** Whether a build row may come out without a partner's columns. */
    public boolean tracksBuildRows() {
      return this == BUILD_OUTER || this == FULL_OUTER || !givesProbeColumns();
    }
  }

  /** An equality between the sides, each over its own columns. Both have the same type. */
  record JoinKey(Expr probe, Expr build, boolean nullsMatch) {}

  /**
   * A hash join. Its columns, and those that {@code residual} sees, are the probe's and then the
   * build's. A pair matches, once, if all keys of any alternative are equal and it passes the
   * residual. One alternative with no keys tries every pair.
   *
   * @param bounds up to two pairs of BIGINT values, for a join of one alternative. A pair of rows
   *     is tried only if in each the build's value is at most the probe's.
   * @param prerequisites plans that are cheap to start and may run twice. If one has no rows then
   *     the join has none, and its build side is not read.
   */
  record Join(
      JoinKind kind,
      Plan probe,
      Plan build,
      List<List<JoinKey>> alternatives,
      List<JoinKey> bounds,
      PredicateTree<Expr> residual,
      List<Plan> prerequisites,
      List<Field> fields)
      implements Plan {
    public Join(
        JoinKind kind,
        Plan probe,
        Plan build,
        List<List<JoinKey>> alternatives,
        PredicateTree<Expr> residual,
        List<Field> fields) {
      this(kind, probe, build, alternatives, List.of(), residual, List.of(), fields);
    }

    @Override
    public List<Plan> inputs() {
      return List.of(probe, build);
    }
  }

  /** UNION ALL of inputs with the same types. */
  record Union(List<Plan> inputs, List<Field> fields) implements Plan {}

  /** Constant rows; no block is empty. */
  record Values(List<VectorBlock> blocks, List<Field> fields) implements Plan {}

  /** WITH RECURSIVE: the seed once, and then the step until a round gives no row. */
  record Recursion(
      Plan seed, Plan step, boolean distinct, RecursiveRounds rounds, List<Field> fields)
      implements Plan {
    @Override
    public List<Plan> inputs() {
      return List.of(seed, step);
    }
  }

  /** The rows of a recursion's last round. */
  record WorkingTable(RecursiveRounds rounds, List<Field> fields) implements Plan {}

  /**
   * For each position in the lists, which are walked side by side: the input's columns, an element
   * of each list, and the position from 1.
   *
   * @param keepsEmpty whether a row with no elements gives one row of NULLs
   */
  record Unnest(Plan input, List<Expr> lists, boolean keepsEmpty, List<Field> fields)
      implements Plan {
    @Override
    public List<Plan> inputs() {
      return List.of(input);
    }
  }

  record External(RowSource source, List<Plan> inputs, List<Field> fields) implements Plan {}
}
