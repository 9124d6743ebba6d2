package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.util.List;
import java.util.function.Consumer;

/** The functions that give a part of their text. The result shares the operand's bytes. */
final class SubstringFunctions {
  private final Arguments arguments;
  private final CodePointCursor text;
  private final int[] starts;
  private final int[] ends;

  private SubstringFunctions(Arguments arguments) {
    this.arguments = arguments;
    text = new CodePointCursor(arguments.bytes(0));
    starts = arguments.pool().ints(arguments.count());
    ends = arguments.pool().ints(arguments.count());
    System.arraycopy(text.vector().starts(), 0, starts, 0, arguments.count());
    System.arraycopy(text.vector().ends(), 0, ends, 0, arguments.count());
  }

  static List<ScalarFunction> entries() {
    Signature counted = Signature.typedByCall(ANY, ANY);
    Signature trimmed = Signature.typedByCall(DataType.TEXT, DataType.TEXT);
    return List.of(
        strict(
            Op.SUBSTRING,
            Signature.typedByCall(ANY, ANY, ANY).withOptional(1),
            call ->
                Risk.OPERANDS.unless(
                    call.operands().size() < 3
                        || FailureAnalysis.constant(call.operands().get(2)) >= 0),
            narrowing(SubstringFunctions::substring)),
        strict(Op.LEFT, counted, Risk.NONE, narrowing(SubstringFunctions::left)),
        strict(Op.RIGHT, counted, Risk.NONE, narrowing(SubstringFunctions::right)),
        strict(Op.TRIM, trimmed, Risk.NONE, narrowing(slices -> slices.trim(true, true))),
        strict(Op.LTRIM, trimmed, Risk.NONE, narrowing(slices -> slices.trim(true, false))),
        strict(Op.RTRIM, trimmed, Risk.NONE, narrowing(slices -> slices.trim(false, true))),
        strict(
            "SPLIT_PART",
            Signature.of(DataType.TEXT, DataType.TEXT, DataType.TEXT, DataType.BIGINT),
            Risk.NONE,
            narrowing(SubstringFunctions::splitPart)));
  }

  private static ScalarFunction.Body narrowing(Consumer<SubstringFunctions> narrow) {
    return call ->
        arguments -> {
          SubstringFunctions slices = new SubstringFunctions(arguments);
          narrow.accept(slices);
          BytesVector whole = slices.text.vector();
          return new BytesVector(
              whole.type(), whole.size(), whole.data(), slices.starts, slices.ends, null);
        };
  }

  /** Parts count from 1, or from the end if negative. One that the text lacks is empty. */
  private void splitPart() {
    CodePointCursor separator = new CodePointCursor(arguments.bytes(1));
    for (int row = 0; row < arguments.count(); row++) {
      int length = separator.end(row) - separator.start(row);
      long wanted = arguments.longAt(2, row);
      if (wanted < 0) {
        wanted += 2;
        for (int at = find(row, starts[row], separator);
            at >= 0;
            at = find(row, at + length, separator)) {
          wanted++;
        }
      }
      int end = find(row, starts[row], separator);
      for (; wanted > 1 && end >= 0; wanted--) {
        starts[row] = end + length;
        end = find(row, starts[row], separator);
      }
      ends[row] = wanted != 1 ? starts[row] : end >= 0 ? end : ends[row];
    }
  }

  /** An empty separator stands nowhere. */
  private int find(int row, int from, CodePointCursor separator) {
    return separator.start(row) == separator.end(row)
        ? -1
        : text.find(row, from, separator, separator.start(row), separator.end(row));
  }

  private void substring() {
    for (int row = 0; row < arguments.count(); row++) {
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
    for (int row = 0; row < arguments.count(); row++) {
      int count = arguments.intAt(1, row);
      ends[row] =
          count < 0
              ? text.back(starts[row], ends[row], -count)
              : text.forward(starts[row], ends[row], count);
    }
  }

  private void right() {
    for (int row = 0; row < arguments.count(); row++) {
      int count = arguments.intAt(1, row);
      starts[row] =
          count < 0
              ? text.forward(starts[row], ends[row], -count)
              : text.back(starts[row], ends[row], count);
    }
  }

  private void trim(boolean leading, boolean trailing) {
    CodePointCursor removed = new CodePointCursor(arguments.bytes(1));
    for (int row = 0; row < arguments.count(); row++) {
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
