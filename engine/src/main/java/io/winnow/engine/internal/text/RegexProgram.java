package io.winnow.engine.internal.text;

import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression as instructions for {@link RegexSearch}. Only the structure is read here;
 * RE2/J has checked the syntax, and says what a class holds.
 */
final class RegexProgram {
  static final int MATCH = 0;
  static final int CHARACTER = 1;

  /**
   * Tries the next instruction, and then the other one. Its argument is its number among the
   * splits.
   */
  static final int SPLIT = 2;

  static final int SAVE = 3;

  /** Its argument is one of the letters A, z, b and B, or ^ or $ for the edges of a line. */
  static final int ASSERT = 4;

  private static final int MAX_INSTRUCTIONS = 4_000;
  private static final java.util.regex.Pattern ATOM =
      java.util.regex.Pattern.compile(
          "(?s)\\[\\^?+\\]?+(?:\\[:\\^?[a-z]+:\\]|\\\\.|[^\\]\\\\])*+\\]|\\\\[pPx]\\{[^}]*+}|\\\\[pP].|\\\\x..|\\\\[^Q0-9C]|[^\\\\\\[()|*+?{]");
  private static final java.util.regex.Pattern GROUP =
      java.util.regex.Pattern.compile("\\((?:\\?(?:P?<\\w+>|([ims]*)(?:-([ims]+))?([:)])))?");
  private static final java.util.regex.Pattern REPETITION =
      java.util.regex.Pattern.compile("(?:([*+?])|\\{(0|[1-9]\\d*)(,(0|[1-9]\\d*)?)?})(\\?)?");

  /**
   * Four numbers each: the kind, its argument, the next instruction and the other one. The first is
   * MATCH.
   */
  int[] code = new int[64];

  CharacterClass[] classes = {};
  int start;
  int splitCount;

  private final String pattern;
  private final Map<String, Integer> classNumbers = new HashMap<>();
  private int size = 4;
  private int at;
  private int flags;
  private int groupCount;
  private boolean givenUp;

  /**
   * @param emit writes the part's instructions in front of a given one, and returns the first
   */
  private record Part(IntUnaryOperator emit, boolean mayBeEmpty) {
    static final Part EMPTY = new Part(next -> next, true);
  }

  private RegexProgram(String pattern, int flags) {
    this.pattern = pattern;
    this.flags = flags;
  }

  /** Null if it is too large, or has syntax not followed here. */
  static @Nullable RegexProgram of(Pattern checked, String pattern, int flags) {
    RegexProgram program = new RegexProgram(pattern, flags);
    Part whole = program.alternatives();
    if (program.givenUp
        || program.at < pattern.length()
        || program.groupCount != checked.groupCount()) {
      return null;
    }
    program.start = whole.emit().applyAsInt(MATCH);
    return program.givenUp ? null : program;
  }

  private int add(int kind, int argument, int next, int other) {
    givenUp |= size == 4 * MAX_INSTRUCTIONS;
    if (givenUp) {
      return MATCH;
    }
    code = size == code.length ? Arrays.copyOf(code, 2 * size) : code;
    System.arraycopy(new int[] {kind, argument, next, other}, 0, code, size, 4);
    size += 4;
    return size - 4;
  }

  private int split(int preferred, int other) {
    return add(SPLIT, splitCount++, preferred, other);
  }

  private Part alternatives() {
    List<Part> branches = new ArrayList<>(List.of(sequence()));
    while (!givenUp && pattern.startsWith("|", at)) {
      at++;
      branches.add(sequence());
    }
    return new Part(
        next -> {
          int first = branches.get(branches.size() - 1).emit().applyAsInt(next);
          for (int i = branches.size() - 2; i >= 0; i--) {
            first = split(branches.get(i).emit().applyAsInt(next), first);
          }
          return first;
        },
        branches.stream().anyMatch(Part::mayBeEmpty));
  }

  private Part sequence() {
    List<Part> parts = new ArrayList<>();
    while (!givenUp && at < pattern.length() && "|)".indexOf(pattern.charAt(at)) < 0) {
      parts.add(repeated(item()));
    }
    return new Part(
        next -> {
          int first = next;
          for (int i = parts.size() - 1; i >= 0 && !givenUp; i--) {
            first = parts.get(i).emit().applyAsInt(first);
          }
          return first;
        },
        parts.stream().allMatch(Part::mayBeEmpty));
  }

  private Part repeated(Part item) {
    java.util.regex.Matcher repetition = REPETITION.matcher(pattern).region(at, pattern.length());
    if (givenUp || !repetition.lookingAt()) {
      return item;
    }
    at = repetition.end();
    // Libraries differ in what a group holds once it has repeated over nothing.
    givenUp |= item.mayBeEmpty();
    String sign = repetition.group(1);
    String bound =
        sign != null
            ? (sign.equals("?") ? "1" : null)
            : repetition.group(repetition.group(3) == null ? 2 : 4);
    int least = sign == null ? Integer.parseInt(repetition.group(2)) : sign.equals("+") ? 1 : 0;
    boolean isLazy = repetition.group(5) != null;
    return new Part(
        next -> {
          int first = bound == null ? loop(item, next, isLazy) : next;
          for (int i = least; bound != null && i < Integer.parseInt(bound) && !givenUp; i++) {
            int copy = item.emit().applyAsInt(first);
            first = isLazy ? split(next, copy) : split(copy, next);
          }
          for (int i = 0; i < least && !givenUp; i++) {
            first = item.emit().applyAsInt(first);
          }
          return first;
        },
        least == 0);
  }

  private int loop(Part item, int next, boolean isLazy) {
    int split = split(next, next);
    int body = item.emit().applyAsInt(split);
    code[split + (isLazy ? 3 : 2)] = body;
    return split;
  }

  private Part item() {
    java.util.regex.Matcher opening = GROUP.matcher(pattern).region(at, pattern.length());
    if (opening.lookingAt()) {
      at = opening.end();
      return group(opening.group(1), opening.group(2), opening.group(3));
    }
    java.util.regex.Matcher atom = ATOM.matcher(pattern).region(at, pattern.length());
    if (!atom.lookingAt()) {
      givenUp = true;
      return Part.EMPTY;
    }
    at = atom.end();
    String text = atom.group();
    boolean byLine = (flags & Pattern.MULTILINE) != 0;
    int edge =
        switch (text) {
          case "^" -> byLine ? '^' : 'A';
          case "$" -> byLine ? '$' : 'z';
          case "\\A", "\\z", "\\b", "\\B" -> text.charAt(1);
          default -> 0;
        };
    if (edge != 0) {
      return new Part(next -> add(ASSERT, edge, next, 0), true);
    }
    int number = classNumbers.computeIfAbsent(flags + " " + text, unseen -> classes.length);
    if (number == classes.length) {
      classes = Arrays.copyOf(classes, number + 1);
      classes[number] = new CharacterClass(text, flags);
    }
    return new Part(next -> add(CHARACTER, number, next, 0), false);
  }

  /**
   * @param ending null for a group that captures, and ")" for flags that last to the end of the
   *     group around them
   */
  private Part group(@Nullable String set, @Nullable String cleared, @Nullable String ending) {
    int outerFlags = flags;
    flags = (flags | flagsOf(set)) & ~flagsOf(cleared);
    if (")".equals(ending)) {
      return Part.EMPTY;
    }
    int slot = ending == null ? 2 * ++groupCount : 0;
    Part inside = alternatives();
    givenUp |= !pattern.startsWith(")", at++);
    flags = outerFlags;
    return slot == 0
        ? inside
        : new Part(
            next -> add(SAVE, slot, inside.emit().applyAsInt(add(SAVE, slot + 1, next, 0)), 0),
            inside.mayBeEmpty());
  }

  private static int flagsOf(@Nullable String letters) {
    return letters == null
        ? 0
        : (letters.contains("i") ? Pattern.CASE_INSENSITIVE : 0)
            | (letters.contains("m") ? Pattern.MULTILINE : 0)
            | (letters.contains("s") ? Pattern.DOTALL : 0);
  }
}
