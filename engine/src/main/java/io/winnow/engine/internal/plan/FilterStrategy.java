package io.winnow.engine.internal.plan;

import io.winnow.predicates.Strategy;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The values of the {@code strategy} option: how a filter's leaves are ordered and fed. */
public enum FilterStrategy {
  AUTO,
  EVALPRED,
  NO_OR_OPT,
  GREEDY,
  BDC,
  TDACB,
  OPTIMAL;

  /** Null for {@code auto}, which keeps to no single strategy of the library. */
  public @Nullable Strategy fixed() {
    return this == AUTO ? null : Strategy.valueOf(name());
  }

  /** The same for a tree of so many leaves. One that is too large to plan runs as under auto. */
  public @Nullable Strategy fixedFor(int leafCount) {
    Strategy fixed = fixed();
    return fixed != null && leafCount <= fixed.leafLimit() ? fixed : null;
  }

  /** The name that users write, such as {@code no-or-opt}. */
  public String optionValue() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
