package io.winnow.engine.internal.text;

import com.google.re2j.Matcher;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds matches and their groups in UTF-8 bytes, on one thread. It backtracks, but takes each
 * choice once at each position, so its time grows only with the text's length times the
 * expression's. RE2/J is several times slower, and is left what would need too much memory here.
 */
public final class RegexSearch {
  private static final int MAX_CHOICES = 1 << 20;

  private byte[] data = {};
  private int from;
  private int to;
  private int[] bounds = {};
  private int[] stack = new int[64];

  /** A bit for each split at each position. All are clear between searches. */
  private long[] taken = {};

  private int lastTaken;
  private int[] offsetOfChar = {};
  private @Nullable Matcher library;

  /** Moves to another text, or to another expression. */
  public void reset(BytesVector texts, int row) {
    data = texts.data();
    from = texts.starts()[row];
    to = texts.ends()[row];
    library = null;
  }

  /** Looks for the first match that starts at or after this offset in the data. */
  public boolean find(Regex regex, int offset) {
    int slots = 2 * regex.groupCount() + 2;
    bounds = bounds.length == slots ? bounds : new int[slots];
    RegexProgram program = regex.program;
    long choices = program == null ? 0 : (to - offset + 1L) * program.splitCount;
    if (program == null || choices > MAX_CHOICES || library != null) {
      return askLibrary(regex, offset);
    }
    if (taken.length * (long) Long.SIZE <= choices) {
      taken = new long[Bits.wordsFor((int) choices + 1) * 2];
    }
    Arrays.fill(bounds, -1);
    lastTaken = 0;
    boolean found = search(regex, program, offset);
    Arrays.fill(taken, 0, (lastTaken >>> 6) + 1, 0);
    return found;
  }

  /** An offset in the data; -1 for a group that took no part. */
  public int start(int group) {
    return bounds[2 * group];
  }

  public int end(int group) {
    return bounds[2 * group + 1];
  }

  /**
   * Where to look for the next match: past this one, and a character further if it is empty. Past
   * the text's end if nowhere.
   */
  public int resumeAt() {
    return end(0) > start(0) ? end(0) : Utf8.next(data, end(0), to);
  }

  private boolean search(Regex regex, RegexProgram program, int offset) {
    boolean[] starters = regex.starters;
    int last = regex.isAnchored ? from : starters == null ? to : to - 1;
    for (int at = offset; at <= last; at++) {
      while (starters != null && at < last && data[at] >= 0 && !starters[data[at]]) {
        at++;
      }
      boolean mayStart =
          at == to
              || (data[at] >= 0
                  ? starters == null || starters[data[at]]
                  : !Utf8.continues(data[at]));
      if (mayStart && matches(program, at, offset)) {
        bounds[0] = at;
        return true;
      }
    }
    return false;
  }

  private boolean matches(RegexProgram program, int start, int offset) {
    int[] code = program.code;
    int depth = 0;
    int at = start;
    for (int step = program.start; step != RegexProgram.MATCH; ) {
      int kind = code[step];
      int argument = code[step + 1];
      boolean passes = true;
      if (kind == RegexProgram.CHARACTER) {
        at = after(program.classes[argument], at);
        passes = at >= 0;
      } else if (kind == RegexProgram.SPLIT) {
        int choice = (at - offset) * program.splitCount + argument;
        passes = !Bits.get(taken, choice);
        if (passes) {
          Bits.set(taken, choice);
          lastTaken = Math.max(lastTaken, choice);
          depth = push(depth, code[step + 3], at);
        }
      } else if (kind == RegexProgram.SAVE) {
        depth = push(depth, -argument, bounds[argument]);
        bounds[argument] = at;
      } else {
        passes = isAtEdge(argument, at);
      }
      step = passes ? code[step + 2] : -1;
      while (step < 0) {
        if (depth == 0) {
          return false;
        }
        at = stack[--depth];
        step = stack[--depth];
        if (step < 0) {
          bounds[-step] = at;
        }
      }
    }
    bounds[1] = at;
    return true;
  }

  /** Past the character here if the class takes it; otherwise -1. */
  private int after(CharacterClass wanted, int at) {
    if (at == to) {
      return -1;
    }
    if (data[at] >= 0) {
      return wanted.takesAscii[data[at]] ? at + 1 : -1;
    }
    int next = Utf8.next(data, at, to);
    return wanted.takes(Math.max(0x80, Utf8.decode(data, at, next))) ? next : -1;
  }

  /** A step to take from a position, or a negated slot and the value that it had. */
  private int push(int depth, int step, int value) {
    if (depth == stack.length) {
      stack = Arrays.copyOf(stack, 2 * depth);
    }
    stack[depth] = step;
    stack[depth + 1] = value;
    return depth + 2;
  }

  private boolean isAtEdge(int edge, int at) {
    return switch (edge) {
      case 'A' -> at == from;
      case 'z' -> at == to;
      case '^' -> at == from || data[at - 1] == '\n';
      case '$' -> at == to || data[at] == '\n';
      default -> (isInWord(at - 1) != isInWord(at)) == (edge == 'b');
    };
  }

  private boolean isInWord(int at) {
    return at >= from
        && at < to
        && data[at] >= 0
        && (data[at] == '_' || Character.isLetterOrDigit(data[at]));
  }

  private boolean askLibrary(Regex regex, int offset) {
    if (library == null) {
      library = regex.library.matcher(decode());
    }
    int first = Arrays.binarySearch(offsetOfChar, offset);
    if (!library.find(first > 0 && offsetOfChar[first - 1] == offset ? first - 1 : first)) {
      return false;
    }
    for (int group = 0; group <= regex.groupCount(); group++) {
      boolean tookPart = library.start(group) >= 0;
      bounds[2 * group] = tookPart ? offsetOfChar[library.start(group)] : -1;
      bounds[2 * group + 1] = tookPart ? offsetOfChar[library.end(group)] : -1;
    }
    return true;
  }

  /** RE2/J can read bytes too, but then misses some matches beyond ASCII. */
  private String decode() {
    StringBuilder text = new StringBuilder(to - from);
    int[] offsets = new int[to - from + 1];
    for (int at = from; at < to; ) {
      int next = Utf8.next(data, at, to);
      int length = text.length();
      text.appendCodePoint(Utf8.decode(data, at, next));
      Arrays.fill(offsets, length, text.length(), at);
      at = next;
    }
    offsets[text.length()] = to;
    offsetOfChar = Arrays.copyOf(offsets, text.length() + 1);
    return text.toString();
  }
}
