package io.winnow.engine.internal.text;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression as a table that takes one step for each byte. RE2/J has no such automaton
 * and takes some ten times as long, so it is left only the rows that are not ASCII.
 */
public final class AsciiRegex {
  /** What a search ends with. */
  public enum Result {
    MATCH,
    NO_MATCH,
    NOT_ASCII
  }

  private static final Result[] RESULTS = Result.values();
  private static final int BYTE_VALUES = 256;
  private static final int MAX_STATES = 128;

  /** States below it are results, which end the search. */
  private static final int START = RESULTS.length;

  private final byte[] steps;
  private final boolean[] matchesAtEnd;

  /** Whether it reads from the end, since every match ends there. */
  private final boolean isBackwards;

  private final boolean stopsEarly;

  private AsciiRegex(
      byte[] steps, boolean[] matchesAtEnd, boolean isBackwards, boolean stopsEarly) {
    this.isBackwards = isBackwards;
    this.stopsEarly = stopsEarly;
    this.steps = steps;
    this.matchesAtEnd = matchesAtEnd;
  }

  /** Takes a well-formed expression with no flags. Null if it does not suit a small table. */
  public static @Nullable AsciiRegex of(String pattern) {
    RegexPositions positions = RegexPositions.of(pattern);
    return positions == null ? null : tabulate(positions);
  }

  private static @Nullable AsciiRegex tabulate(RegexPositions positions) {
    boolean isBackwards =
        positions.branches.stream().allMatch(RegexPositions.Branch::atEnd)
            && !positions.branches.stream().allMatch(RegexPositions.Branch::atStart);
    if (isBackwards) {
      positions.reverse();
    }
    long first = 0;
    long firstAnywhere = 0;
    long last = 0;
    long lastAnywhere = 0;
    for (RegexPositions.Branch branch : positions.branches) {
      first |= branch.part().first();
      firstAnywhere |= branch.atStart() ? 0 : branch.part().first();
      last |= branch.part().last();
      lastAnywhere |= branch.atEnd() ? 0 : branch.part().last();
    }
    byte[] steps = new byte[MAX_STATES * BYTE_VALUES];
    boolean[] matchesAtEnd = new boolean[MAX_STATES];
    // A state is the positions that have just been taken; the start is the first, with none.
    List<Long> states = new ArrayList<>(List.of(0L));
    Map<Long, Integer> numbers = new HashMap<>();
    for (int state = START; state < START + states.size(); state++) {
      if (START + states.size() > MAX_STATES) {
        return null;
      }
      long taken = states.get(state - START);
      matchesAtEnd[state] = (taken & last) != 0;
      long open = state == START ? first : firstAnywhere;
      for (long rest = taken; rest != 0; rest &= rest - 1) {
        open |= positions.follow[Long.numberOfTrailingZeros(rest)];
      }
      int row = state * BYTE_VALUES;
      Arrays.fill(steps, row, row + BYTE_VALUES, (byte) Result.NOT_ASCII.ordinal());
      for (int character = 0; character < RegexPositions.ASCII; character++) {
        long next = open & positions.taking[character];
        int target;
        if ((next & lastAnywhere) != 0) {
          target = Result.MATCH.ordinal();
        } else if ((next | firstAnywhere) == 0) {
          target = Result.NO_MATCH.ordinal();
        } else {
          target = numbers.computeIfAbsent(next, unseen -> START + states.size());
          if (target == START + states.size()) {
            states.add(next);
          }
        }
        steps[row + character] = (byte) target;
      }
    }
    boolean stopsEarly = firstAnywhere == 0;
    for (long rest = first; rest != 0; rest &= rest - 1) {
      stopsEarly &= (positions.follow[Long.numberOfTrailingZeros(rest)] & first) == 0;
    }
    return new AsciiRegex(
        Arrays.copyOf(steps, (START + states.size()) * BYTE_VALUES),
        matchesAtEnd,
        isBackwards,
        stopsEarly);
  }

  /** Whether a few bytes at one end rule most texts out. */
  public boolean stopsEarly() {
    return stopsEarly;
  }

  /** Looks for a match anywhere in a span of bytes. */
  public Result find(ByteBuffer text, int from, int to) {
    int state = START;
    int step = isBackwards ? -1 : 1;
    for (int at = isBackwards ? to - 1 : from, left = to - from; left > 0; left--, at += step) {
      state = steps[state * BYTE_VALUES + (text.get(at) & 0xFF)];
      if (state < START) {
        return RESULTS[state];
      }
    }
    return matchesAtEnd[state] ? Result.MATCH : Result.NO_MATCH;
  }
}
