package io.winnow.adapter.internal.rel;

import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;

/** Marks the rows of a query that WITH names. All its readers have this one instance as input. */
public final class WithQuery extends SingleRel {
  private int readers;

  public WithQuery(RelNode query) {
    super(query.getCluster(), query.getTraitSet(), query);
  }

  public void addReader() {
    readers++;
  }

  int readers() {
    return readers;
  }
}
