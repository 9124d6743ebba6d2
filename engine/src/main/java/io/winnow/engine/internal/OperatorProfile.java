package io.winnow.engine.internal;

import io.winnow.core.internal.table.CacheUse;
import io.winnow.engine.internal.filter.FilterProfile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one node of a plan did.
 *
 * @param nanos the time in this node alone, summed over threads
 * @param filter for a Filter, a Join's residual, or a Scan that was given join keys
 * @param conditions the trees in its expressions
 * @param cacheUse for a Scan, where its values came from
 */
public record OperatorProfile(
    long rowsOut,
    long nanos,
    @Nullable FilterProfile filter,
    List<FilterProfile> conditions,
    CacheUse cacheUse) {}
