package io.winnow.engine.internal.plan;

/** The functions that can stand before OVER. */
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
  NTH_VALUE,
  COUNT,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  SUM,
  AVG,
  MIN,
  MAX,
  VAR_POP,
  VAR_SAMP,
  STDDEV_POP,
  STDDEV_SAMP,
  /** (value) or (value, separator). */
  STRING_AGG,
  ARRAY_AGG,
  /** (fraction, value), over rows in the value's order; so is the next. */
  PERCENTILE_CONT,
  PERCENTILE_DISC,
  /** (value, key). */
  ARG_MIN,
  ARG_MAX
}
