package io.winnow.engine.internal.plan;

import java.util.Locale;

/** The values of the {@code strategy} option: how a filter's leaves are ordered and fed. */
public enum FilterStrategy {
  AUTO,
  EVALPRED,
  NO_OR_OPT,
  GREEDY,
  BDC,
  TDACB,
  OPTIMAL;

  /** The name that users write, such as {@code no-or-opt}. */
  public String optionValue() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
