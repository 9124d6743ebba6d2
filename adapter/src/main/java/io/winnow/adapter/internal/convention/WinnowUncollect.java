package io.winnow.adapter.internal.convention;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Uncollect;

/** UNNEST in the engine. */
public final class WinnowUncollect extends Uncollect implements WinnowRel {
  public WinnowUncollect(RelTraitSet traits, RelNode input, boolean withOrdinality) {
    super(input.getCluster(), traits, input, withOrdinality, List.of());
  }

  @Override
  public WinnowUncollect copy(RelTraitSet traits, RelNode input) {
    return new WinnowUncollect(traits, input, withOrdinality);
  }
}
