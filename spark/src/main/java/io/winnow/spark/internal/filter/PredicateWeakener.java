package io.winnow.spark.internal.filter;

import java.util.function.Function;
import org.apache.spark.sql.connector.expressions.filter.AlwaysFalse;
import org.apache.spark.sql.connector.expressions.filter.AlwaysTrue;
import org.apache.spark.sql.connector.expressions.filter.And;
import org.apache.spark.sql.connector.expressions.filter.Not;
import org.apache.spark.sql.connector.expressions.filter.Or;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes leaves out of a predicate, so that it passes every row that it passed, and maybe more. */
public final class PredicateWeakener {
  private final Function<Predicate, Boolean> keeps;
  private boolean exact = true;

  /**
   * @param predicate null if nothing is left, so that all rows pass
   * @param exact whether every leaf was kept
   */
  public record Result(@Nullable Predicate predicate, boolean exact) {}

  private PredicateWeakener(Function<Predicate, Boolean> keeps) {
    this.keeps = keeps;
  }

  public static Result of(Predicate predicate, Function<Predicate, Boolean> keepsLeaf) {
    PredicateWeakener weakening = new PredicateWeakener(keepsLeaf);
    Predicate weaker = weakening.rewrite(predicate, true);
    return new Result(weaker instanceof AlwaysTrue ? null : weaker, weakening.exact);
  }

  /** A leaf that is left out counts as {@code assumed}, which each NOT above it turns round. */
  private Predicate rewrite(Predicate predicate, boolean assumed) {
    if (predicate instanceof And and) {
      return join(rewrite(and.left(), assumed), rewrite(and.right(), assumed), true);
    } else if (predicate instanceof Or or) {
      return join(rewrite(or.left(), assumed), rewrite(or.right(), assumed), false);
    } else if (predicate instanceof Not not) {
      Predicate child = rewrite(not.child(), !assumed);
      return is(child, true) || is(child, false) ? constant(is(child, false)) : new Not(child);
    } else if (keeps.apply(predicate)) {
      return predicate;
    }
    exact = false;
    return constant(assumed);
  }

  private static Predicate join(Predicate left, Predicate right, boolean and) {
    if (is(left, and) || is(right, !and)) {
      return right;
    } else if (is(right, and) || is(left, !and)) {
      return left;
    }
    return and ? new And(left, right) : new Or(left, right);
  }

  private static boolean is(Predicate predicate, boolean value) {
    return value ? predicate instanceof AlwaysTrue : predicate instanceof AlwaysFalse;
  }

  private static Predicate constant(boolean value) {
    return value ? new AlwaysTrue() : new AlwaysFalse();
  }
}
