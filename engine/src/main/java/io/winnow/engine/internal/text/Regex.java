package io.winnow.engine.internal.text;

import com.google.re2j.Pattern;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A regular expression with RE2's syntax and meaning, for UTF-8 bytes. Thread-safe. */
public final class Regex {
  final Pattern library;
  final @Nullable RegexProgram program;

  /** By ASCII character, whether a match can start with it; null if a match can be empty. */
  final boolean @Nullable [] starters;

  /** Whether a match can start only where the text does. */
  final boolean isAnchored;

  /** Throws RE2/J's PatternSyntaxException. The flags are RE2/J's too. */
  public Regex(String pattern, int flags) {
    library = Pattern.compile(pattern, flags);
    program = RegexProgram.of(library, pattern, flags);
    starters = program == null ? null : startersOf(program);
    isAnchored =
        program != null
            && program.code[program.start] == RegexProgram.ASSERT
            && program.code[program.start + 1] == 'A';
  }

  private static boolean @Nullable [] startersOf(RegexProgram program) {
    boolean[] found = new boolean[128];
    BitSet seen = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(program.start));
    while (!open.isEmpty()) {
      int at = open.pop();
      int kind = program.code[at];
      if (kind == RegexProgram.MATCH) {
        return null;
      } else if (kind == RegexProgram.CHARACTER) {
        for (int code = 0; code < found.length; code++) {
          found[code] |= program.classes[program.code[at + 1]].takesAscii[code];
        }
      } else if (!seen.get(at)) {
        seen.set(at);
        open.push(program.code[at + 2]);
        open.push(program.code[at + (kind == RegexProgram.SPLIT ? 3 : 2)]);
      }
    }
    return found;
  }

  public int groupCount() {
    return library.groupCount();
  }
}
