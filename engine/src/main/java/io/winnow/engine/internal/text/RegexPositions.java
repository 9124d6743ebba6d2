package io.winnow.engine.internal.text;

import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * Glushkov's automaton for a regular expression on ASCII text: a state for each character of the
 * expression, held as one bit. Only the structure is read here; RE2/J says what a class holds.
 */
final class RegexPositions {
  static final int ASCII = 128;

  /** One character: a class, an escape that stands for one, or a plain one. */
  private static final java.util.regex.Pattern ATOM =
      java.util.regex.Pattern.compile(
          "\\[\\^?+(?:[^\\[\\]\\\\]|\\\\[dDsSwWnrt\\p{Punct}]){1,200}+]"
              + "|\\\\[dDsSwWnrt\\p{Punct}]|[^\\\\\\[()|^$*+?{]");

  private static final java.util.regex.Pattern REPETITION =
      java.util.regex.Pattern.compile("(?:([*+?])|\\{(0|[1-9]\\d?)(,(0|[1-9]\\d?)?)?})\\??");

  private static final int MAX_PATTERN_CHARS = 1_000;
  private static final int MAX_PARTS_READ = 1_000;

  /** For each position, those that may come next. */
  final long[] follow = new long[Long.SIZE];

  /** For each character, the positions that take it. */
  final long[] taking = new long[ASCII];

  final List<Branch> branches = new ArrayList<>();

  private final String pattern;
  private int at;
  private int positionCount;
  private int partsRead;
  private boolean givenUp;

  /** The positions at which a match of some part may start and end. */
  record Part(long first, long last, boolean mayBeEmpty) {
    static final Part EMPTY = new Part(0, 0, true);

    Part or(Part other) {
      return new Part(first | other.first, last | other.last, mayBeEmpty || other.mayBeEmpty);
    }
  }

  /** An alternative of the whole expression. */
  record Branch(Part part, boolean atStart, boolean atEnd) {}

  private RegexPositions(String pattern) {
    this.pattern = pattern;
  }

  /** Takes a well-formed expression. Null if it is too large, or has syntax not followed here. */
  static @Nullable RegexPositions of(String pattern) {
    if (pattern.length() > MAX_PATTERN_CHARS || pattern.chars().anyMatch(c -> c >= ASCII)) {
      return null;
    }
    RegexPositions reader = new RegexPositions(pattern);
    do {
      boolean atStart = reader.skip("^");
      Part part = reader.sequence();
      reader.givenUp |= part.mayBeEmpty();
      reader.branches.add(new Branch(part, atStart, reader.skip("$")));
    } while (reader.skip("|"));
    return reader.givenUp || reader.at < pattern.length() ? null : reader;
  }

  /** Makes it the automaton of the texts read backwards. */
  void reverse() {
    long[] forwards = follow.clone();
    Arrays.fill(follow, 0);
    for (int position = 0; position < positionCount; position++) {
      for (long rest = forwards[position]; rest != 0; rest &= rest - 1) {
        follow[Long.numberOfTrailingZeros(rest)] |= 1L << position;
      }
    }
    branches.replaceAll(
        branch ->
            new Branch(
                new Part(branch.part().last(), branch.part().first(), false),
                branch.atEnd(),
                branch.atStart()));
  }

  private boolean skip(String text) {
    boolean found = pattern.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private Part sequence() {
    Part part = Part.EMPTY;
    while (!givenUp && at < pattern.length() && "|)$".indexOf(pattern.charAt(at)) < 0) {
      part = join(part, repeated());
    }
    return part;
  }

  private Part join(Part left, Part right) {
    for (long rest = left.last(); rest != 0; rest &= rest - 1) {
      follow[Long.numberOfTrailingZeros(rest)] |= right.first();
    }
    return new Part(
        left.first() | (left.mayBeEmpty() ? right.first() : 0),
        right.last() | (right.mayBeEmpty() ? left.last() : 0),
        left.mayBeEmpty() && right.mayBeEmpty());
  }

  /** Each further copy of a repeated item comes from reading the item again. */
  private Part repeated() {
    int start = at;
    Part copy = item();
    Matcher repetition = REPETITION.matcher(pattern).region(at, pattern.length());
    if (givenUp || !repetition.lookingAt()) {
      return copy;
    }
    String sign = repetition.group(1);
    String most = repetition.group(repetition.group(3) == null ? 2 : 4);
    int least = sign == null ? Integer.parseInt(repetition.group(2)) : sign.equals("+") ? 1 : 0;
    boolean isBounded = sign == null ? most != null : sign.equals("?");
    int copies = sign == null && isBounded ? Integer.parseInt(most) : Math.max(1, least);
    Part part = Part.EMPTY;
    for (int i = 0; i < copies && !givenUp; i++) {
      if (i > 0) {
        at = start;
        copy = item();
      }
      Part looped = !isBounded && i == copies - 1 ? join(copy, copy) : copy;
      part = join(part, i < least ? looped : looped.or(Part.EMPTY));
    }
    at = repetition.end();
    return part;
  }

  private Part item() {
    givenUp |= ++partsRead > MAX_PARTS_READ;
    if (skip("(?:") || skip("(")) {
      Part part = sequence();
      while (skip("|")) {
        part = part.or(sequence());
      }
      givenUp |= !skip(")");
      return part;
    }
    Matcher atom = ATOM.matcher(pattern).region(at, pattern.length());
    if (!atom.lookingAt() || positionCount == Long.SIZE) {
      givenUp = true;
      return Part.EMPTY;
    }
    at = atom.end();
    long position = 1L << positionCount++;
    IntPredicate takes = charactersOf(atom.group());
    for (int character = 0; character < ASCII; character++) {
      taking[character] |= takes.test(character) ? position : 0;
    }
    return new Part(position, position, false);
  }

  private static IntPredicate charactersOf(String atom) {
    if (atom.length() == 1 && !atom.equals(".")) {
      return character -> character == atom.charAt(0);
    }
    Pattern compiled = Pattern.compile(atom);
    return character -> compiled.matches(Character.toString(character));
  }
}
