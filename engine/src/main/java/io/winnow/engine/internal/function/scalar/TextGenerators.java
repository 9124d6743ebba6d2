package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import io.winnow.engine.internal.text.Utf8;
import java.util.Arrays;
import java.util.List;

/** Pads, repeats and maps text, by code point. */
final class TextGenerators {
  private static final int MAX_RESULT_CHARACTERS = 1 << 24;
  private static final int ASCII = 128;
  private static final int DROPPED = -1;

  private TextGenerators() {}

  static List<ScalarFunction> entries() {
    DataType text = DataType.TEXT;
    Signature padded = Signature.of(text, text, DataType.BIGINT, text).withOptional(1);
    return List.of(
        strict("LPAD", padded, Risk.OPERANDS, call -> arguments -> pad(arguments, true)),
        strict("RPAD", padded, Risk.OPERANDS, call -> arguments -> pad(arguments, false)),
        strict(
            "REPEAT",
            Signature.of(text, text, DataType.BIGINT),
            Risk.OPERANDS,
            call -> TextGenerators::repeat),
        strict("INITCAP", Signature.of(text, text), Risk.NONE, call -> TextGenerators::initcap),
        strict(
            "TRANSLATE",
            Signature.of(text, text, text, text),
            Risk.NONE,
            call -> TextGenerators::translate));
  }

  private static Vector pad(Arguments arguments, boolean onLeft) {
    CodePointCursor text = new CodePointCursor(arguments.bytes(0));
    Arguments filler =
        arguments.with(
            arguments.arity() > 2 ? arguments.vector(2) : ScalarVectors.single(" ", DataType.TEXT));
    CodePointCursor fill = new CodePointCursor(filler.bytes(0));
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    return results.write(
        row -> {
          long length = Math.max(0, arguments.longAt(1, row));
          long missing = length - text.count(text.start(row), text.end(row));
          checkSize(missing, 1);
          int fillLength = fill.count(fill.start(row), fill.end(row));
          int end =
              missing < 0 ? text.forward(text.start(row), text.end(row), length) : text.end(row);
          results.add(text.vector().data(), text.start(row), onLeft ? text.start(row) : end);
          if (missing > 0 && fillLength > 0) {
            addCopies(fill, row, (int) missing / fillLength, results);
            results.add(
                fill.vector().data(),
                fill.start(row),
                fill.forward(fill.start(row), fill.end(row), (int) missing % fillLength));
          }
          results.add(text.vector().data(), onLeft ? text.start(row) : end, end);
        });
  }

  private static Vector repeat(Arguments arguments) {
    CodePointCursor text = new CodePointCursor(arguments.bytes(0));
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    return results.write(
        row -> {
          int length = text.count(text.start(row), text.end(row));
          long copies = length == 0 ? 0 : Math.max(0, arguments.longAt(1, row));
          checkSize(copies, Math.max(1, length));
          addCopies(text, row, (int) copies, results);
        });
  }

  private static void addCopies(
      CodePointCursor text, int row, int copies, BytesVectorWriter results) {
    if (text.end(row) - text.start(row) == 1) {
      int at = results.extend(copies);
      Arrays.fill(results.data(), at, at + copies, text.vector().data()[text.start(row)]);
      return;
    }
    for (int i = 0; i < copies; i++) {
      results.add(text.vector(), row);
    }
  }

  private static void checkSize(long count, int charactersEach) {
    if (count > MAX_RESULT_CHARACTERS || count * charactersEach > MAX_RESULT_CHARACTERS) {
      throw new ValueException(
          SqlState.LIMIT_EXCEEDED,
          "A count of "
              + count
              + " would make text longer than the limit of "
              + MAX_RESULT_CHARACTERS
              + " characters.");
    }
  }

  private static Vector initcap(Arguments arguments) {
    BytesVector text = arguments.bytes(0);
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    return results.write(
        row -> {
          boolean inWord = false;
          for (int at = text.starts()[row], end = text.ends()[row]; at < end; ) {
            int next = Utf8.next(text.data(), at, end);
            int code = Utf8.decode(text.data(), at, next);
            results.addCodePoint(
                inWord ? Character.toLowerCase(code) : Character.toTitleCase(code));
            inWord = Character.isLetterOrDigit(code);
            at = next;
          }
        });
  }

  /**
   * Each character of the second operand becomes the one at its place in the third, or is dropped.
   */
  private static Vector translate(Arguments arguments) {
    BytesVector text = arguments.bytes(0);
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    int[] ofAscii = new int[ASCII];
    int[] from = {};
    int[] to = {};
    for (int row = 0; row < arguments.count(); row++) {
      if (row == 0 || (arguments.mask(1) | arguments.mask(2)) != 0) {
        from = arguments.text(1, row).codePoints().toArray();
        to = arguments.text(2, row).codePoints().toArray();
        for (int code = 0; code < ASCII; code++) {
          ofAscii[code] = translate(code, from, to);
        }
      }
      for (int at = text.starts()[row], end = text.ends()[row]; at < end; ) {
        byte unit = text.data()[at];
        int next = unit >= 0 ? at + 1 : Utf8.next(text.data(), at, end);
        int code =
            unit >= 0 ? ofAscii[unit] : translate(Utf8.decode(text.data(), at, next), from, to);
        if (code != DROPPED) {
          results.addCodePoint(code);
        }
        at = next;
      }
      results.endRow();
    }
    return results.build();
  }

  private static int translate(int code, int[] from, int[] to) {
    for (int i = 0; i < from.length; i++) {
      if (from[i] == code) {
        return i < to.length ? to[i] : DROPPED;
      }
    }
    return code;
  }
}
