package io.winnow.engine.internal.plan;

import java.util.function.LongSupplier;

/**
 * How queries run. None of it changes an answer.
 *
 * @param skipping whether block statistics may decide leaves
 * @param reuseFilters whether {@code auto} may keep the answers of costly leaves for later queries
 * @param memoryLimitBytes what one query may hold in memory to group, join and sort
 * @param nanoClock what leaves are timed with
 */
public record Settings(
    FilterStrategy strategy,
    int threads,
    boolean skipping,
    boolean reuseFilters,
    long memoryLimitBytes,
    SpillSettings spilling,
    LongSupplier nanoClock) {
  public static Settings defaults() {
    Runtime runtime = Runtime.getRuntime();
    return new Settings(
        FilterStrategy.AUTO,
        runtime.availableProcessors(),
        true,
        true,
        runtime.maxMemory() / 2,
        SpillSettings.defaults(),
        System::nanoTime);
  }
}
