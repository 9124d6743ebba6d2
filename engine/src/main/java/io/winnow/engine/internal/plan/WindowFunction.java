package io.winnow.engine.internal.plan;

import org.jspecify.annotations.Nullable;

/** The functions that can stand only before OVER. Every aggregate can stand there too. */
public enum WindowFunction {
  ROW_NUMBER,
  RANK,
  DENSE_RANK,
  PERCENT_RANK,
  CUME_DIST,
  NTILE,
  LAG,
  LEAD,
  FIRST_VALUE,
  LAST_VALUE,
  NTH_VALUE;

  /** Null for an aggregate's name. */
  public static @Nullable WindowFunction find(String name) {
    for (WindowFunction function : values()) {
      if (function.name().equals(name)) {
        return function;
      }
    }
    return null;
  }
}
