package io.winnow.engine.internal.plan;

import io.winnow.core.internal.column.VectorBlock;
import java.util.List;

/** Ties the nodes of one WITH RECURSIVE together: its step reads what its last round gave. */
public final class RecursiveRounds {
  private volatile List<VectorBlock> lastRound = List.of();

  public List<VectorBlock> lastRound() {
    return lastRound;
  }

  public void advance(List<VectorBlock> round) {
    lastRound = round;
  }
}
