package io.winnow.engine.internal.text;

import com.google.re2j.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The code points that one character of a regular expression takes. RE2/J is asked about each once.
 */
final class CharacterClass {
  private static final int ASCII = 128;
  private static final int REMEMBERED = 4096;

  final boolean[] takesAscii = new boolean[ASCII];

  /** Null for a character that takes only itself. */
  private final @Nullable Pattern pattern;

  private final int literal;

  /**
   * A code point and then a bit for its answer. Threads may race here, since an int is written
   * whole.
   */
  private int @Nullable [] answers;

  CharacterClass(String atom, int flags) {
    literal = atom.codePointAt(0);
    boolean isLiteral =
        atom.length() == Character.charCount(literal)
            && literal != '.'
            && (flags & Pattern.CASE_INSENSITIVE) == 0;
    pattern = isLiteral ? null : Pattern.compile(atom, flags);
    for (int code = 0; code < ASCII; code++) {
      takesAscii[code] =
          pattern == null ? code == literal : pattern.matches(Character.toString(code));
    }
  }

  /** For a code point beyond ASCII. */
  boolean takes(int code) {
    if (pattern == null) {
      return code == literal;
    }
    int[] known = answers;
    if (known == null) {
      known = new int[REMEMBERED];
      answers = known;
    }
    int answer = known[code % REMEMBERED];
    if (answer >> 1 != code) {
      answer = code << 1 | (pattern.matches(Character.toString(code)) ? 1 : 0);
      known[code % REMEMBERED] = answer;
    }
    return (answer & 1) != 0;
  }
}
