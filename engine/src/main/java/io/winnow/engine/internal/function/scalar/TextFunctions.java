package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Op;
import java.util.Arrays;

/** Measures, searches and builds text, on its bytes. */
final class TextFunctions {
  private TextFunctions() {}

  static BlockFunction of(Op op, DataType type) {
    return switch (op) {
      case CONCAT -> arguments -> concat(arguments, type);
      case REPLACE -> TextFunctions::replace;
      case REVERSE -> TextFunctions::reverse;
      case STARTS_WITH, ENDS_WITH -> arguments -> hasAtEdge(arguments, op == Op.STARTS_WITH);
      case POSITION -> counting(TextFunctions::position, type);
      default -> counting(arguments -> length(arguments, op == Op.OCTET_LENGTH), type);
    };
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
    BytesVectorWriter results = new BytesVectorWriter(type, arguments.count());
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
    BytesVectorWriter results = new BytesVectorWriter(arguments.type(0), arguments.count());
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
    BytesVectorWriter results = new BytesVectorWriter(arguments.type(0), arguments.count());
    for (int row = 0; row < arguments.count(); row++) {
      for (int to = text.end(row); to > text.start(row); ) {
        int from = text.back(text.start(row), to, 1);
        results.add(text.vector().data(), from, to);
        to = from;
      }
      results.endRow();
    }
    return results.build();
  }
}
