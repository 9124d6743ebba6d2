package io.winnow.engine.internal.function.scalar;

import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Compiles a call's second operand, together with its option: the flags or the escape. */
final class PatternCompiler<T> {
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
    IntFunction<T> lookup =
        row -> compile(arguments.text(1, row), hasOption ? arguments.text(optionIndex, row) : "");
    if (arguments.mask(1) != 0 || (hasOption && arguments.mask(optionIndex) != 0)) {
      return lookup;
    }
    T constant = lookup.apply(0);
    return row -> constant;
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
