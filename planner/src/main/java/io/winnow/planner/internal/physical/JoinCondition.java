package io.winnow.planner.internal.physical;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A join's condition, as keys to hash and what is left to test on the pairs.
 *
 * @param alternatives the keys, with the left side's as {@code probe}; one empty list if there are
 *     none
 */
record JoinCondition(List<List<Plan.JoinKey>> alternatives, List<Expr> residual) {
  /** Each alternative costs a hash table. */
  private static final int MAX_ALTERNATIVES = 64;

  /** For normalised conjuncts, over the query's columns. */
  static JoinCondition of(List<Expr> conjuncts, BitSet left, BitSet right) {
    JoinCondition plain = unguarded(conjuncts, left, right);
    boolean hasGuard =
        conjuncts.size() > 1 || conjuncts.stream().anyMatch(only -> Exprs.isCall(only, Op.OR));
    return hasGuard && plain.keys().anyMatch(key -> needsGuard(key, conjuncts))
        ? new JoinCondition(plain.withFailures(conjuncts, left, right), conjuncts)
        : plain;
  }

  /**
   * A condition that also passes the pairs for which one of the fallible conjuncts fails, and
   * perhaps others. The caller tests those conjuncts later, when their guards are known.
   */
  static JoinCondition deferring(List<Expr> safe, List<Expr> fallible, BitSet left, BitSet right) {
    List<Expr> all = PlannedRelation.concat(safe, fallible);
    return new JoinCondition(unguarded(all, left, right).withFailures(all, left, right), safe);
  }

  /** Whether a failure of one of the conjuncts' keys could be ruled out by what runs later. */
  static boolean needsDeferring(List<Expr> fallible, List<Expr> later, BitSet left, BitSet right) {
    return unguarded(fallible, left, right).keys().anyMatch(key -> needsGuard(key, later));
  }

  private static JoinCondition unguarded(List<Expr> conjuncts, BitSet left, BitSet right) {
    List<Plan.JoinKey> keys = new ArrayList<>();
    List<Expr> residual = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      Plan.JoinKey key = key(conjunct, left, right);
      if (key != null) {
        keys.add(key);
      }
      if (key == null
          || !isExact(conjunct.operands().get(0).type(), conjunct.operands().get(1).type())) {
        residual.add(conjunct);
      }
    }
    if (keys.isEmpty()) {
      for (Expr conjunct : conjuncts) {
        Set<List<Plan.JoinKey>> alternatives = alternatives(conjunct, left, right);
        if (!alternatives.isEmpty() && alternatives.size() <= MAX_ALTERNATIVES) {
          return new JoinCondition(List.copyOf(alternatives), residual);
        }
      }
    }
    return new JoinCondition(List.of(keys), residual);
  }

  boolean hasKeys() {
    return !alternatives.get(0).isEmpty();
  }

  /** The expressions of both sides. */
  private Stream<Expr> keys() {
    return alternatives.stream()
        .flatMap(List::stream)
        .flatMap(key -> Stream.of(key.probe(), key.build()));
  }

  /**
   * Guarding a key costs a second hash table. So one that can only overflow, such as {@code n + 1},
   * is guarded if some other leaf looks at its columns, perhaps through a mark, or may pass the row
   * without it.
   */
  private static boolean needsGuard(Expr key, List<Expr> conjuncts) {
    if (Evaluators.needsGuard(key)) {
      return true;
    }
    if (!Evaluators.canFail(key)) {
      return false;
    }
    BitSet read = Conjuncts.columns(key);
    List<Expr> readers =
        conjuncts.stream().filter(conjunct -> Conjuncts.readsAny(conjunct, read)).toList();
    return readers.size() > 1
        || readers.stream().anyMatch(Conjuncts::isConnective)
        || conjuncts.stream().anyMatch(JoinCondition::readsMark);
  }

  private static boolean readsMark(Expr condition) {
    return condition instanceof Expr.ColumnRef
        ? condition.type().kind() == Kind.BOOLEAN
        : (condition instanceof Expr.InSet || Conjuncts.isConnective(condition))
            && condition.operands().stream().anyMatch(JoinCondition::readsMark);
  }

  /**
   * A key is computed for every row of its side, though the rest of the condition may rule the row
   * out. So a row whose key fails is paired with all others, and the whole condition decides.
   */
  private List<List<Plan.JoinKey>> withFailures(List<Expr> conjuncts, BitSet left, BitSet right) {
    Set<List<Plan.JoinKey>> all = new LinkedHashSet<>();
    for (List<Plan.JoinKey> keys : alternatives) {
      all.add(
          keys.stream()
              .map(
                  key ->
                      new Plan.JoinKey(orNull(key.probe()), orNull(key.build()), key.nullsMatch()))
              .toList());
      List<Plan.JoinKey> safe =
          keys.stream()
              .filter(key -> !Evaluators.canFail(key.probe()) && !Evaluators.canFail(key.build()))
              .toList();
      for (Plan.JoinKey key : keys) {
        if (Evaluators.canFail(key.probe())) {
          Expr failing = failsUnguarded(key.probe(), conjuncts, left);
          all.add(
              PlannedRelation.concat(safe, List.of(new Plan.JoinKey(failing, Exprs.TRUE, false))));
        }
        if (Evaluators.canFail(key.build())) {
          Expr failing = failsUnguarded(key.build(), conjuncts, right);
          all.add(
              PlannedRelation.concat(safe, List.of(new Plan.JoinKey(Exprs.TRUE, failing, false))));
        }
      }
    }
    return List.copyOf(all);
  }

  private static Expr orNull(Expr key) {
    return Evaluators.canFail(key) ? Exprs.orNull(key) : key;
  }

  /** Leaves out the rows that their own side's conjuncts rule out, which are usually all. */
  private static Expr failsUnguarded(Expr key, List<Expr> conjuncts, BitSet side) {
    List<Expr> tests = new ArrayList<>(List.of(Exprs.fails(key)));
    tests.addAll(Conjuncts.implied(conjuncts.stream().map(Conjuncts::trueOrFailed).toList(), side));
    return new Expr.Call(Op.AND, tests, DataType.BOOLEAN);
  }

  /** Whether the keys only find the rows for which another key fails. */
  static boolean findsFailures(List<Plan.JoinKey> keys) {
    return keys.stream()
        .anyMatch(key -> key.probe().equals(Exprs.TRUE) || key.build().equals(Exprs.TRUE));
  }

  /** Whether a conjunct gives a key for some pair of sides. */
  static boolean givesKeys(Expr conjunct, BitSet left, BitSet right) {
    return Exprs.isDeterministic(conjunct) && !alternatives(conjunct, left, right).isEmpty();
  }

  /** Keys of which one is equal in every pair that passes; empty if there are no such keys. */
  private static Set<List<Plan.JoinKey>> alternatives(Expr condition, BitSet left, BitSet right) {
    Set<List<Plan.JoinKey>> found = new LinkedHashSet<>();
    if (Exprs.isCall(condition, Op.OR)) {
      for (Expr branch : condition.operands()) {
        Set<List<Plan.JoinKey>> ofBranch = alternatives(branch, left, right);
        if (ofBranch.isEmpty()) {
          return Set.of();
        }
        found.addAll(ofBranch);
      }
      return found;
    }
    List<Expr> terms = Exprs.isCall(condition, Op.AND) ? condition.operands() : List.of(condition);
    List<Plan.JoinKey> keys = new ArrayList<>();
    for (Expr term : terms) {
      Plan.JoinKey key = key(term, left, right);
      if (key != null) {
        keys.add(key);
      } else if (found.isEmpty() && Exprs.isCall(term, Op.OR)) {
        found.addAll(alternatives(term, left, right));
      }
    }
    return keys.isEmpty() ? found : Set.of(keys);
  }

  private static Plan.@Nullable JoinKey key(Expr conjunct, BitSet left, BitSet right) {
    boolean nullsMatch = Exprs.isCall(conjunct, Op.NOT_DISTINCT);
    if ((!nullsMatch && !Exprs.isCall(conjunct, Op.EQUAL)) || !Exprs.isDeterministic(conjunct)) {
      return null;
    }
    for (int first = 0; first < 2; first++) {
      Expr a = conjunct.operands().get(first);
      Expr b = conjunct.operands().get(1 - first);
      if (isOver(a, left) && isOver(b, right)) {
        DataType type = common(a.type(), b.type());
        return new Plan.JoinKey(Exprs.cast(a, type), Exprs.cast(b, type), nullsMatch);
      }
    }
    return null;
  }

  static boolean isOver(Expr value, BitSet side) {
    return !Conjuncts.columns(value).isEmpty() && Conjuncts.readsOnly(value, side);
  }

  /** A type that both always cast to, and in which equal values stay equal. */
  static DataType common(DataType a, DataType b) {
    if (a.equals(b) || b.kind() == Kind.NULL) {
      return a;
    }
    if (a.kind() == Kind.NULL) {
      return b;
    }
    if (a.kind().isInteger() && b.kind().isInteger()) {
      return DataType.BIGINT;
    }
    if (a.kind().isFloating() || b.kind().isFloating()) {
      return DataType.DOUBLE;
    }
    if (a.kind().isNumeric()) {
      int scale = Math.max(a.scale(), b.scale());
      return DataType.decimal(Math.max(wholeDigits(a), wholeDigits(b)) + scale, scale);
    }
    return a.kind() == Kind.DATE || (b.kind() != Kind.DATE && a.scale() < b.scale()) ? a : b;
  }

  private static int wholeDigits(DataType type) {
    return type.kind().isInteger() ? 19 : type.precision() - type.scale();
  }

  /** Whether values that are equal in the common type were equal before. */
  private static boolean isExact(DataType a, DataType b) {
    return a.equals(b)
        || (a.kind().isNumeric()
            && b.kind().isNumeric()
            && a.kind().isFloating() == b.kind().isFloating());
  }
}
