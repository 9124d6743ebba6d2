package io.winnow.store.internal.catalog;

import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A pattern for paths below a folder. A search carries the set of its steps that a path has
 * reached; once that is past the last, everything below matches.
 */
record Glob(List<String> steps) {
  static final Glob EVERYTHING = new Glob(List.of());
  private static final String ANY_DEPTH = "**";

  static boolean hasWildcard(String name) {
    return name.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  static Glob of(Path pattern) {
    List<String> steps = new ArrayList<>();
    for (Path name : pattern) {
      String step = name.toString();
      // People write **.arrow for **/*.arrow.
      boolean isShort = step.startsWith(ANY_DEPTH) && !step.equals(ANY_DEPTH);
      steps.addAll(isShort ? List.of(ANY_DEPTH, step.substring(1)) : List.of(step));
    }
    return new Glob(List.copyOf(steps));
  }

  /** Throws PatternSyntaxException if a bracket is not closed. */
  List<PathMatcher> compile(Path base) {
    return steps.stream().map(step -> base.getFileSystem().getPathMatcher("glob:" + step)).toList();
  }

  /** The steps reached by an entry of a folder that has reached these. */
  BitSet advance(BitSet reached, Path name, List<PathMatcher> matchers) {
    boolean isIgnored = FileNames.isIgnored(name.toString());
    BitSet from = (BitSet) reached.clone();
    BitSet next = new BitSet();
    for (int step = from.nextSetBit(0); step >= 0; step = from.nextSetBit(step + 1)) {
      if (step == steps.size() || steps.get(step).equals(ANY_DEPTH)) {
        from.set(Math.min(step + 1, steps.size()));
        if (!isIgnored) {
          next.set(step);
        }
      } else if (matchers.get(step).matches(name)
          && (!isIgnored || steps.get(step).charAt(0) == name.toString().charAt(0))) {
        next.set(step + 1);
      }
    }
    return next;
  }

  boolean isComplete(BitSet reached) {
    return reached.get(steps.size());
  }

  /** Whether the last step matches the name, and asks for just this kind of file. */
  boolean asksFor(Path name, List<PathMatcher> matchers) {
    int last = steps.size() - 1;
    return last >= 0
        && matchers.get(last).matches(name)
        && FileNames.isAskedFor(name.toString(), steps.get(last));
  }
}
