package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.seeingNulls;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.util.Arrays;
import java.util.List;

/** Measures, searches and builds text, on its bytes. */
final class TextFunctions {
  private TextFunctions() {}

  static List<ScalarFunction> entries() {
    DataType text = DataType.TEXT;
    Signature textual = Signature.of(text, text);
    Signature edge = Signature.of(DataType.BOOLEAN, text, text);
    return List.of(
        strict(Op.LOWER, textual, Risk.NONE, call -> LetterCase.LOWER::apply),
        strict(Op.UPPER, textual, Risk.NONE, call -> LetterCase.UPPER::apply),
        strict(
            Op.CONCAT,
            Signature.typedByCall(ANY).repeatingLast(),
            Risk.NONE,
            call -> arguments -> concat(arguments, call.type())),
        seeingNulls(
            "CONCAT_WS",
            Signature.typedByCall(text, text).repeatingLast(),
            Risk.NONE,
            call -> TextFunctions::join),
        strict(
            Op.REPLACE,
            Signature.of(text, text, text, text),
            Risk.NONE,
            call -> TextFunctions::replace),
        strict(Op.REVERSE, textual, Risk.NONE, call -> TextFunctions::reverse),
        strict(Op.STARTS_WITH, edge, Risk.NONE, call -> arguments -> hasAtEdge(arguments, true)),
        strict(Op.ENDS_WITH, edge, Risk.NONE, call -> arguments -> hasAtEdge(arguments, false)),
        strict(
            Op.POSITION,
            Signature.typedByCall(text, text),
            Risk.NONE,
            call -> counting(TextFunctions::position, call.type())),
        strict(
            Op.CHAR_LENGTH,
            Signature.typedByCall(ANY),
            Risk.NONE,
            call -> counting(arguments -> length(arguments, false), call.type())),
        strict(
            Op.OCTET_LENGTH,
            Signature.typedByCall(ANY),
            Risk.NONE,
            call -> counting(arguments -> length(arguments, true), call.type())));
  }

  /** The first operand goes between those of the others that are not NULL. */
  private static Vector join(Arguments arguments) {
    BytesVector separator = arguments.bytes(0);
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    for (int row = 0; row < arguments.count(); row++) {
      boolean isFirst = true;
      for (int i = 1; i < arguments.arity(); i++) {
        BytesVector part = (BytesVector) arguments.vector(i);
        if (!part.isNull(row & arguments.mask(i))) {
          if (!isFirst) {
            results.add(separator, row);
          }
          results.add(part, row & arguments.mask(i));
          isFirst = false;
        }
      }
      results.endRow();
    }
    return Vectors.withValidity(results.build(), separator.validity());
  }

  private static BlockFunction counting(BlockFunction integers, DataType type) {
    return integers.andThen(Casts.between(DataType.INTEGER, type));
  }

  private static Vector length(Arguments arguments, boolean inBytes) {
    CodePointCursor text = new CodePointCursor(arguments.bytes(0));
    return arguments.mapToLongs(
        DataType.INTEGER,
        row ->
            inBytes
                ? (long) text.end(row) - text.start(row)
                : text.count(text.start(row), text.end(row)));
  }

  private static Vector position(Arguments arguments) {
    CodePointCursor needle = new CodePointCursor(arguments.bytes(0));
    CodePointCursor text = new CodePointCursor(arguments.bytes(1));
    return arguments.mapToLongs(
        DataType.INTEGER,
        row -> {
          int at = text.find(row, text.start(row), needle, needle.start(row), needle.end(row));
          return at < 0 ? 0 : text.count(text.start(row), at) + 1L;
        });
  }

  private static Vector hasAtEdge(Arguments arguments, boolean atStart) {
    BytesVector text = arguments.bytes(0);
    BytesVector part = arguments.bytes(1);
    return arguments.test(
        row -> {
          int length = part.ends()[row] - part.starts()[row];
          int from = atStart ? text.starts()[row] : text.ends()[row] - length;
          return length <= text.ends()[row] - text.starts()[row]
              && Arrays.equals(
                  text.data(),
                  from,
                  from + length,
                  part.data(),
                  part.starts()[row],
                  part.ends()[row]);
        });
  }

  private static Vector concat(Arguments arguments, DataType type) {
    BytesVectorWriter results = new BytesVectorWriter(type, arguments);
    for (int row = 0; row < arguments.count(); row++) {
      for (int i = 0; i < arguments.arity(); i++) {
        results.add((BytesVector) arguments.vector(i), row & arguments.mask(i));
      }
      results.endRow();
    }
    return results.build();
  }

  private static Vector replace(Arguments arguments) {
    CodePointCursor text = new CodePointCursor(arguments.bytes(0));
    CodePointCursor old = new CodePointCursor(arguments.bytes(1));
    BytesVector replacement = arguments.bytes(2);
    BytesVectorWriter results = new BytesVectorWriter(arguments.type(0), arguments);
    for (int row = 0; row < arguments.count(); row++) {
      int from = text.start(row);
      int oldBytes = old.end(row) - old.start(row);
      while (oldBytes > 0) {
        int at = text.find(row, from, old, old.start(row), old.end(row));
        if (at < 0) {
          break;
        }
        results.add(text.vector().data(), from, at);
        results.add(replacement, row);
        from = at + oldBytes;
      }
      results.add(text.vector().data(), from, text.end(row));
      results.endRow();
    }
    return results.build();
  }

  private static Vector reverse(Arguments arguments) {
    CodePointCursor text = new CodePointCursor(arguments.bytes(0));
    BytesVectorWriter results = new BytesVectorWriter(arguments.type(0), arguments);
    for (int row = 0; row < arguments.count(); row++) {
      int start = text.start(row);
      int at = results.extend(text.end(row) - start);
      byte[] source = text.vector().data();
      byte[] target = results.data();
      for (int to = text.end(row); to > start; ) {
        if (source[to - 1] >= 0) {
          target[at++] = source[--to];
        } else {
          int from = text.back(start, to, 1);
          System.arraycopy(source, from, target, at, to - from);
          at += to - from;
          to = from;
        }
      }
      results.endRow();
    }
    return results.build();
  }
}
