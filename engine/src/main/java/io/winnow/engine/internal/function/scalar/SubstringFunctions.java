package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.engine.internal.expr.Op;
import java.util.Arrays;

/** The functions that give a part of their text. The result shares the operand's bytes. */
final class SubstringFunctions {
  private final Arguments arguments;
  private final CodePointCursor text;
  private final int[] starts;
  private final int[] ends;

  private SubstringFunctions(Arguments arguments) {
    this.arguments = arguments;
    text = new CodePointCursor(arguments.bytes(0));
    starts = Arrays.copyOf(text.vector().starts(), arguments.count());
    ends = Arrays.copyOf(text.vector().ends(), arguments.count());
  }

  static BlockFunction of(Op op) {
    return arguments -> {
      SubstringFunctions slices = new SubstringFunctions(arguments);
      switch (op) {
        case SUBSTRING -> slices.substring();
        case LEFT -> slices.left();
        case RIGHT -> slices.right();
        default -> slices.trim(op != Op.RTRIM, op != Op.LTRIM);
      }
      BytesVector whole = slices.text.vector();
      return new BytesVector(
          whole.type(), whole.size(), whole.data(), slices.starts, slices.ends, null);
    };
  }

  private void substring() {
    for (int row = 0; row < starts.length; row++) {
      long skipped = arguments.intAt(1, row) - 1L;
      starts[row] = text.forward(starts[row], ends[row], skipped);
      if (arguments.arity() > 2) {
        int length = arguments.intAt(2, row);
        if (length < 0) {
          throw new ValueException(
              SqlState.INVALID_ARGUMENT,
              ValueErrors.describe(Op.SUBSTRING, arguments, row) + " has a negative length.");
        }
        ends[row] = text.forward(starts[row], ends[row], length + Math.min(0, skipped));
      }
    }
  }

  private void left() {
    for (int row = 0; row < starts.length; row++) {
      int count = arguments.intAt(1, row);
      ends[row] =
          count < 0
              ? text.back(starts[row], ends[row], -count)
              : text.forward(starts[row], ends[row], count);
    }
  }

  private void right() {
    for (int row = 0; row < starts.length; row++) {
      int count = arguments.intAt(1, row);
      starts[row] =
          count < 0
              ? text.forward(starts[row], ends[row], -count)
              : text.back(starts[row], ends[row], count);
    }
  }

  private void trim(boolean leading, boolean trailing) {
    CodePointCursor removed = new CodePointCursor(arguments.bytes(1));
    for (int row = 0; row < starts.length; row++) {
      while (leading && starts[row] < ends[row]) {
        int next = text.forward(starts[row], ends[row], 1);
        if (removed.find(row, removed.start(row), text, starts[row], next) < 0) {
          break;
        }
        starts[row] = next;
      }
      while (trailing && starts[row] < ends[row]) {
        int previous = text.back(starts[row], ends[row], 1);
        if (removed.find(row, removed.start(row), text, previous, ends[row]) < 0) {
          break;
        }
        ends[row] = previous;
      }
    }
  }
}
