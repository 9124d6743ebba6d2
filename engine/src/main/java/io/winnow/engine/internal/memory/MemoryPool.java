package io.winnow.engine.internal.memory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The budget that the queries of this JVM share. One may use what the others leave, but when the
 * budget is spent, the one that holds the most spills first, whichever asked.
 */
final class MemoryPool {
  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

  /** Whatever a query's limit is, the heap must keep room for blocks in flight and for the host. */
  private static final long MAX_BUDGET_BYTES = HEAP_BYTES / 10 * 7;

  static final MemoryPool SHARED = new MemoryPool(HEAP_BYTES / 2);

  private final long leastBudgetBytes;

  /** Weak, so that a result set which nobody closes is still collected. */
  private final Set<QueryMemory> queries = Collections.newSetFromMap(new WeakHashMap<>());

  /** What the queries hold at one moment. */
  record Usage(List<QueryMemory> queries, long budgetBytes, long heldBytes, long pinnedBytes) {
    long fairShareBytes() {
      return budgetBytes / queries.size();
    }
  }

  MemoryPool(long leastBudgetBytes) {
    this.leastBudgetBytes = leastBudgetBytes;
  }

  /** Counts the query in from now on. A limit above the budget raises that while the query runs. */
  synchronized Usage usageWith(QueryMemory query) {
    queries.add(query);
    long budget = leastBudgetBytes;
    long held = 0;
    long pinned = 0;
    List<QueryMemory> active = new ArrayList<>();
    for (QueryMemory each : queries) {
      if (each.equals(query) || each.isLarge()) {
        active.add(each);
        budget = Math.max(budget, Math.min(MAX_BUDGET_BYTES, each.limitBytes()));
      }
      held += each.heldBytes();
      pinned += each.pinnedBytes();
    }
    return new Usage(active, budget, held, pinned);
  }

  synchronized void remove(QueryMemory query) {
    queries.remove(query);
  }
}
