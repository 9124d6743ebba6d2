package io.winnow.engine.internal.function.scalar;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Compiles a call's second operand, together with its option: the flags or the escape. */
final class PatternCompiler<T> {
  /** A column of patterns, as from a table of rules, mostly repeats a few. */
  private static final int MAX_REMEMBERED = 256;

  private record Compiled<T>(String pattern, String option, T value) {}

  private final int optionIndex;
  private final BiFunction<String, String, T> compiler;
  private volatile @Nullable Compiled<T> latest;

  /** A call with no operand at {@code optionIndex} has the empty option. */
  PatternCompiler(int optionIndex, BiFunction<String, String, T> compiler) {
    this.optionIndex = optionIndex;
    this.compiler = compiler;
  }

  IntFunction<T> byRow(Arguments arguments) {
    boolean hasOption = arguments.arity() > optionIndex;
    if (hasOption && arguments.mask(optionIndex) != 0) {
      return row -> compile(arguments.text(1, row), arguments.text(optionIndex, row));
    }
    String option = hasOption ? arguments.text(optionIndex, 0) : "";
    if (arguments.mask(1) == 0) {
      T constant = compile(arguments.text(1, 0), option);
      return row -> constant;
    }
    Map<String, T> seen = new HashMap<>();
    return row -> {
      if (seen.size() == MAX_REMEMBERED) {
        seen.clear();
      }
      return seen.computeIfAbsent(arguments.text(1, row), pattern -> compile(pattern, option));
    };
  }

  private T compile(String pattern, String option) {
    Compiled<T> compiled = latest;
    if (compiled == null || !compiled.pattern.equals(pattern) || !compiled.option.equals(option)) {
      compiled = new Compiled<>(pattern, option, compiler.apply(pattern, option));
      latest = compiled;
    }
    return compiled.value;
  }
}
