package io.winnow.engine.internal.plan;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate. NULL arguments are passed over.
 *
 * @param arguments one, except that COUNT takes any number
 * @param filter only rows where it is TRUE count
 */
public record AggregateCall(
    Aggregator aggregator,
    List<Expr> arguments,
    boolean distinct,
    @Nullable Expr filter,
    DataType type) {
  public enum Aggregator {
    COUNT,
    /**
     * Exact for integers, decimals and intervals; an error only if the total overflows its type.
     */
    SUM,
    /** DOUBLE for integers and floats; DECIMAL, rounded half away from zero, for decimals. */
    AVG,
    MIN,
    MAX,
    /** DOUBLE from DOUBLE, as are the next three. */
    VAR_POP,
    VAR_SAMP,
    STDDEV_POP,
    STDDEV_SAMP
  }
}
