package io.winnow.sql.internal.bind;

import io.winnow.core.internal.type.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Works out which parameters stand among instants. JDBC's Timestamp is both an instant and a wall
 * clock, and only the moments nearest to its parameter say which is meant.
 */
final class InstantParameters {
  /** What had been seen when the binding of an expression began. */
  record Mark(int open, int instants, int wallClocks) {
    static final Mark START = new Mark(0, 0, 0);
  }

  private final List<Integer> open = new ArrayList<>();
  private final BitSet amongInstants = new BitSet();
  private int instants;
  private int wallClocks;

  void add(int parameter) {
    open.add(parameter);
  }

  Mark mark() {
    return new Mark(open.size(), instants, wallClocks);
  }

  /** Notes the type of an expression that holds no parameter. */
  void see(Kind kind) {
    instants += kind == Kind.TIMESTAMP_TZ ? 1 : 0;
    wallClocks += kind == Kind.TIMESTAMP || kind == Kind.DATE ? 1 : 0;
  }

  /** Decides the parameters since the mark, if any moment has been seen since then. */
  void settle(Mark start) {
    List<Integer> inside = open.subList(start.open, open.size());
    if (wallClocks == start.wallClocks && instants > start.instants) {
      inside.forEach(amongInstants::set);
    }
    if (wallClocks > start.wallClocks || instants > start.instants) {
      inside.clear();
    }
  }

  boolean contains(int parameter) {
    return amongInstants.get(parameter);
  }
}
