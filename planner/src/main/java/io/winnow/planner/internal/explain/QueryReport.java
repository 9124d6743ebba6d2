package io.winnow.planner.internal.explain;

import io.winnow.core.internal.table.CacheUse;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a query did.
 *
 * @param steps the plan's operators and predicate trees, each before its children
 * @param cacheUse for each table of which values were read, where they came from
 * @param evaluations how many times a leaf was applied to a row
 * @param planningNanos parsing and planning, with the sampling and ordering of filters
 */
public record QueryReport(
    List<Step> steps,
    Map<String, CacheUse> cacheUse,
    long spilledBytes,
    long evaluations,
    long planningNanos,
    long runNanos) {
  public enum StepKind {
    OPERATOR,
    CONNECTIVE,
    LEAF
  }

  /**
   * One line. A figure that does not apply is null.
   *
   * @param text an operator's description, AND, OR, or a leaf's SQL
   * @param order a leaf's place in its filter's order, from 1
   * @param blocks for a filter, the blocks that it met
   * @param blocksSkipped for a filter, the blocks in which it read nothing; for a leaf, those in
   *     which statistics made it needless
   */
  public record Step(
      int depth,
      StepKind kind,
      String text,
      @Nullable Integer order,
      @Nullable Double estimatedSelectivity,
      @Nullable Double actualSelectivity,
      @Nullable Long rowsIn,
      @Nullable Long rowsOut,
      @Nullable Long nanos,
      @Nullable Long blocks,
      @Nullable Long blocksSkipped) {}
}
