package io.winnow.adapter.internal.convention;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RepeatUnion;

/** WITH RECURSIVE in the engine. */
public final class WinnowRepeatUnion extends RepeatUnion implements WinnowRel {
  public WinnowRepeatUnion(RelTraitSet traits, List<RelNode> inputs, RepeatUnion union) {
    super(
        union.getCluster(),
        traits,
        inputs.get(0),
        inputs.get(1),
        union.all,
        union.iterationLimit,
        union.getTransientTable());
  }

  @Override
  public WinnowRepeatUnion copy(RelTraitSet traits, List<RelNode> inputs) {
    return new WinnowRepeatUnion(traits, inputs, this);
  }
}
