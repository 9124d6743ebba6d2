package io.winnow.engine.internal.filter;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.Settings;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles an operator's expressions so that each condition in them runs as a predicate tree. */
public final class ConditionTrees {
  /** Whatever else is BOOLEAN, such as a CASE, has its conditions inside it. */
  private static final Set<Op> TESTS =
      EnumSet.of(Op.LIKE, Op.ILIKE, Op.REGEXP_LIKE, Op.STARTS_WITH, Op.ENDS_WITH);

  static {
    TESTS.addAll(EnumSet.range(Op.AND, Op.IN));
  }

  private final @Nullable Table table;
  private final SharedLeaves shared;
  private final Settings settings;
  private final Cancellation cancellation;
  private final Map<Expr, TreeCondition> conditions = new LinkedHashMap<>();

  /**
   * @param table the one whose blocks the operator is given, if any
   */
  public ConditionTrees(
      @Nullable Table table, SharedLeaves shared, Settings settings, Cancellation cancellation) {
    this.table = table;
    this.shared = shared;
    this.settings = settings;
    this.cancellation = cancellation;
  }

  public synchronized List<Evaluator> compile(List<Expr> expressions) {
    return Evaluators.compileAll(expressions, this::evaluatorOf);
  }

  /** Of the trees that have met a row. */
  public synchronized List<FilterProfile> profiles() {
    return conditions.values().stream().flatMap(TreeCondition::profiles).toList();
  }

  private @Nullable Evaluator evaluatorOf(Expr condition) {
    boolean isTest =
        condition instanceof Expr.InSet
            || (condition instanceof Expr.Call call && TESTS.contains(call.op()));
    if (!isTest) {
      return null;
    }
    BitSet columns = new BitSet();
    Exprs.collectColumns(condition, columns);
    // A tree may share a leaf, or ask it both whether it is TRUE and whether it is FALSE.
    if (columns.isEmpty() || !Exprs.isDeterministic(condition)) {
      return null;
    }
    return conditions.computeIfAbsent(
        condition, unseen -> new TreeCondition(condition, columns, this::bind));
  }

  private TreeFilter bind(Expr condition) {
    CompiledLeaves tests =
        new CompiledLeaves(Conditions.toTree(condition), List.of(), table, cancellation);
    // Its sample is of the rows that reach it, and so is not taken from the table.
    return new TreeFilter(
        tests,
        KnownLeaf.of(tests, shared::add, settings),
        settings.strategy().fixedFor(tests.filter().shape().leafCount()),
        null,
        settings,
        cancellation);
  }
}
