package io.winnow.adapter.internal.convention;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.util.ImmutableBitSet;

/** A LATERAL join in the engine. */
public final class WinnowCorrelate extends Correlate implements WinnowRel {
  public WinnowCorrelate(
      RelTraitSet traits,
      RelNode left,
      RelNode right,
      CorrelationId variable,
      ImmutableBitSet columns,
      JoinRelType type) {
    super(left.getCluster(), traits, List.of(), left, right, variable, columns, type);
  }

  @Override
  public WinnowCorrelate copy(
      RelTraitSet traits,
      RelNode left,
      RelNode right,
      CorrelationId variable,
      ImmutableBitSet columns,
      JoinRelType type) {
    return new WinnowCorrelate(traits, left, right, variable, columns, type);
  }
}
