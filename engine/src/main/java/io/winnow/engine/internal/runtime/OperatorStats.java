package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.table.CacheUse;
import io.winnow.core.internal.table.TableScanner;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.filter.ConditionTrees;
import io.winnow.engine.internal.filter.FilterProfile;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What one node has done, summed over threads. */
public final class OperatorStats {
  private final LongAdder rows = new LongAdder();
  private final LongAdder nanos = new LongAdder();
  private volatile @Nullable BlockFilter filter;
  private volatile @Nullable TableScanner scanner;
  private volatile @Nullable ConditionTrees conditions;

  public void addRows(long count) {
    rows.add(count);
  }

  /** Adds the time since a reading of {@link System#nanoTime()}, and returns a new reading. */
  public long addTimeSince(long startNanos) {
    long now = System.nanoTime();
    nanos.add(now - startNanos);
    return now;
  }

  public void watch(BlockFilter watched) {
    filter = watched;
  }

  public void watch(TableScanner watched) {
    scanner = watched;
  }

  void watch(ConditionTrees watched) {
    conditions = watched;
  }

  public List<FilterProfile> conditionProfiles() {
    ConditionTrees watched = conditions;
    return watched == null ? List.of() : watched.profiles();
  }

  public CacheUse cacheUse() {
    TableScanner watched = scanner;
    return watched == null ? CacheUse.NONE : watched.cacheUse();
  }

  public long rows() {
    return rows.sum();
  }

  public long nanos() {
    return nanos.sum();
  }

  public @Nullable FilterProfile filterProfile() {
    BlockFilter watched = filter;
    return watched == null ? null : watched.profile();
  }
}
