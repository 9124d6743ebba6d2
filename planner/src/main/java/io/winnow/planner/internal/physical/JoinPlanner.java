package io.winnow.planner.internal.physical;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Logical.JoinType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * Plans one cluster of joins: tables that inner joins connect in any order, and attachments, which
 * test or extend their rows. Each table, and each join on the way, gets the filter that the whole
 * condition implies for it.
 */
final class JoinPlanner {
  /** The right side of a left, semi, anti or mark join. */
  private record Attachment(Logical.Join join, List<Expr> on) {}

  /** An attachment whose right side is planned, waiting for its place. */
  private record Pending(Logical.Join join, PlannedRelation right, List<Expr> on) {
    boolean fits(PlannedRelation left) {
      BitSet both = left.columnSet();
      both.or(right.columnSet());
      return on.stream()
          .allMatch(term -> Conjuncts.readsOnly(term, both) && Conjuncts.isMovable(term));
    }
  }

  private final PhysicalPlanner planner;
  private final JoinBuilder builder;
  private final List<Logical> tables = new ArrayList<>();
  private final List<Attachment> attachments = new ArrayList<>();
  private final List<Pending> pending = new ArrayList<>();
  private List<Expr> conjuncts;
  private List<Shortcut> shortcuts = List.of();

  private JoinPlanner(PhysicalPlanner planner, List<Expr> conjuncts) {
    this.planner = planner;
    this.builder = new JoinBuilder(planner);
    this.conjuncts = Conjuncts.normalise(conjuncts);
  }

  static PlannedRelation plan(Logical.Join join, List<Expr> conjuncts, PhysicalPlanner planner) {
    JoinPlanner cluster = new JoinPlanner(planner, conjuncts);
    Logical.Join reduced = cluster.reduce(join);
    return reduced.type() == JoinType.FULL ? cluster.planFull(reduced) : cluster.plan(reduced);
  }

  /** An outer join need not keep the rows that the filter above it drops. */
  private Logical.Join reduce(Logical.Join join) {
    if (join.type() != JoinType.LEFT && join.type() != JoinType.FULL) {
      return join;
    }
    boolean keepsLeft = !rejectsNulls(join.right());
    boolean keepsRight = join.type() == JoinType.FULL && !rejectsNulls(join.left());
    if (keepsRight) {
      return keepsLeft
          ? join
          : new Logical.Join(JoinType.LEFT, join.right(), join.left(), join.conjuncts());
    }
    return new Logical.Join(
        keepsLeft ? JoinType.LEFT : JoinType.INNER, join.left(), join.right(), join.conjuncts());
  }

  private boolean rejectsNulls(Logical side) {
    BitSet columns = OutputColumns.of(side);
    return conjuncts.stream().anyMatch(conjunct -> Conjuncts.rejectsNulls(conjunct, columns));
  }

  private PlannedRelation planFull(Logical.Join join) {
    List<Expr> on = Conjuncts.normalise(join.conjuncts());
    PlannedRelation left =
        planner.plan(mark(mark(join.left(), on, false), conjuncts, true), List.of());
    PlannedRelation right =
        planner.plan(mark(mark(join.right(), on, false), conjuncts, true), List.of());
    return builder.join(join, left, right, on).filter(conjuncts);
  }

  private Logical mark(Logical side, List<Expr> staying, boolean mayBeAbsent) {
    return JoinMarks.add(side, staying, mayBeAbsent, planner.columns());
  }

  private PlannedRelation plan(Logical.Join join) {
    flatten(join);
    conjuncts = Conjuncts.normalise(conjuncts);
    List<Expr> written = List.copyOf(conjuncts);
    List<PlannedRelation> planned = new ArrayList<>();
    for (Logical table : tables) {
      List<Expr> carried = carriedTo(table, written);
      planned.add(planSide(markForAttachments(table, 0, false), conjuncts, carried));
    }
    for (Attachment attachment : attachments) {
      Logical right = attachment.join().right();
      List<Expr> carried = Conjuncts.carried(written, attachment.on(), OutputColumns.of(right));
      if (attachment.join().type().givesRightColumns()) {
        right = markForAttachments(mark(right, conjuncts, true), pending.size() + 1, true);
      }
      PlannedRelation rows = planSide(right, attachment.on(), carried);
      pending.add(new Pending(attachment.join(), rows, attachment.on()));
    }
    planned.replaceAll(table -> attachIf(table, next -> isSelective(next, table)));
    List<JoinOrder.Link> links = JoinLinks.of(planned, conjuncts, builder);
    if (planned.size() > 2 && planned.size() <= JoinOrder.MAX_EXHAUSTIVE_PARTS) {
      shortcuts = Shortcut.find(planned, conjuncts, links, builder);
      shortcuts.forEach(shortcut -> links.add(shortcut.link()));
    }
    JoinOrder.Tree order =
        JoinOrder.of(
            planned.stream().mapToDouble(builder::rows).toArray(), links, planner.cancellation());
    // The others meet whichever has fewer rows: their own table, or all the tables joined.
    planned.replaceAll(table -> attachIf(table, next -> 2 * builder.rows(table) < order.rows()));
    PlannedRelation result = assemble(order, planned, pending.isEmpty());
    while (!pending.isEmpty()) {
      result = attach(result, pending.remove(0));
    }
    if (written.contains(Exprs.FALSE)) {
      return result.filter(List.of(Exprs.FALSE));
    }
    // What can fail runs last, so that it meets only the rows that nothing else rules out.
    return result.filter(conjuncts);
  }

  private void flatten(Logical node) {
    if (node instanceof Logical.Select select
        && select.conjuncts().stream().allMatch(Conjuncts::isMovable)) {
      conjuncts.addAll(select.conjuncts());
      flatten(select.input());
      return;
    }
    Logical.Join join = node instanceof Logical.Join any ? reduce(any) : null;
    if (join == null || join.type() == JoinType.FULL || leadsOn(join)) {
      tables.add(node);
    } else if (join.type() == JoinType.INNER) {
      conjuncts.addAll(join.conjuncts());
      flatten(join.left());
      flatten(join.right());
    } else {
      flatten(join.left());
      attachments.add(new Attachment(join, Conjuncts.normalise(join.conjuncts())));
    }
  }

  /** Whether a further table may be joined through a left join's right side. */
  private boolean leadsOn(Logical.Join join) {
    if (join.type() != JoinType.LEFT) {
      return false;
    }
    BitSet right = OutputColumns.of(join.right());
    return conjuncts.stream()
        .anyMatch(
            conjunct ->
                Conjuncts.readsAny(conjunct, right)
                    && !Conjuncts.readsOnly(conjunct, OutputColumns.of(join)));
  }

  /** A table gets as much from the keys of a join, and such a filter would be counted twice. */
  private static List<Expr> carriedTo(Logical table, List<Expr> conjuncts) {
    return table instanceof Logical.Scan
        ? List.of()
        : Conjuncts.carried(conjuncts, conjuncts, OutputColumns.of(table));
  }

  private Logical markForAttachments(Logical side, int first, boolean mayBeAbsent) {
    BitSet columns = OutputColumns.of(side);
    Logical marked = side;
    for (Attachment later : attachments.subList(first, attachments.size())) {
      if (later.on().stream().anyMatch(term -> Conjuncts.readsAny(term, columns))) {
        marked = mark(marked, later.on(), mayBeAbsent);
      }
    }
    return marked;
  }

  /**
   * Plans one side with the conjuncts that are its own, which leave the list, those that the others
   * imply, and some more.
   */
  private PlannedRelation planSide(Logical side, List<Expr> available, List<Expr> more) {
    List<Expr> own = Conjuncts.takeMovable(available, OutputColumns.of(side));
    own.addAll(more);
    Logical marked = mark(side, available, false);
    own.addAll(Conjuncts.implied(available, OutputColumns.of(marked)));
    return planner.plan(marked, own);
  }

  /** A sub-query that is small beside the table it tests is applied before the joins. */
  private boolean isSelective(Pending next, PlannedRelation table) {
    return next.join().type() != JoinType.LEFT
        && 2 * builder.rows(next.right()) < builder.rows(table);
  }

  private PlannedRelation attachIf(PlannedRelation table, Predicate<Pending> wanted) {
    PlannedRelation result = table;
    for (Pending next : Conjuncts.take(pending, next -> wanted.test(next) && next.fits(table))) {
      result = attach(result, next);
    }
    return result;
  }

  private PlannedRelation attach(PlannedRelation left, Pending next) {
    planner.cancellation().check();
    PlannedRelation joined = builder.join(next.join(), left, next.right(), next.on());
    return joined.filter(Conjuncts.takeMovable(conjuncts, joined.columnSet()));
  }

  private List<Expr> laterTests() {
    List<Expr> tests = new ArrayList<>(conjuncts);
    pending.forEach(next -> tests.addAll(next.on()));
    return tests;
  }

  /**
   * @param isLast whether the remaining conjuncts come straight after this join
   */
  private PlannedRelation assemble(
      JoinOrder.Tree tree, List<PlannedRelation> planned, boolean isLast) {
    if (tree.sides().isEmpty()) {
      return planned.get(tree.table());
    }
    planner.cancellation().check();
    PlannedRelation left = assemble(tree.sides().get(0), planned, false);
    PlannedRelation right = assemble(tree.sides().get(1), planned, false);
    BitSet leftColumns = left.columnSet();
    BitSet rightColumns = right.columnSet();
    BitSet both = (BitSet) leftColumns.clone();
    both.or(rightColumns);
    shortcuts.forEach(
        shortcut -> shortcut.takeIfUseful(leftColumns, rightColumns, both, conjuncts));
    List<Expr> on = Conjuncts.takeMovable(conjuncts, both);
    List<Expr> fallible =
        conjuncts.stream().filter(conjunct -> Conjuncts.readsOnly(conjunct, both)).toList();
    List<Expr> fallibleKeys = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      if (!Conjuncts.readsAny(conjunct, leftColumns)
          || !Conjuncts.readsAny(conjunct, rightColumns)) {
        continue;
      }
      if (Conjuncts.readsOnly(conjunct, both)
          && JoinCondition.givesKeys(conjunct, leftColumns, rightColumns)) {
        fallibleKeys.add(conjunct);
      } else if (!isLast) {
        on.addAll(Conjuncts.implied(List.of(Conjuncts.trueOrFailed(conjunct)), both));
      }
    }
    on = Conjuncts.normalise(on);
    JoinCondition condition;
    if ((!isLast || conjuncts.size() > fallibleKeys.size())
        && JoinCondition.needsDeferring(fallibleKeys, laterTests(), leftColumns, rightColumns)) {
      condition = JoinCondition.deferring(on, fallibleKeys, leftColumns, rightColumns);
    } else {
      conjuncts.removeAll(fallibleKeys);
      condition =
          JoinCondition.of(PlannedRelation.concat(on, fallibleKeys), leftColumns, rightColumns);
    }
    PlannedRelation joined =
        builder.innerJoin(left, right, condition, PlannedRelation.concat(on, fallible));
    planner.estimates().record(joined.plan(), tree.rows());
    return joined;
  }
}
