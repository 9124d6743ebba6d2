package io.winnow.server.internal.value;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.server.internal.protocol.OutputBuffer;
import java.util.List;

/** Writes a column's values, which are not NULL, in one format. */
interface ValueWriter {
  void write(Vector values, int row, OutputBuffer out);

  static long longAt(Vector values, int row) {
    return ((LongVector) values).values()[row];
  }

  static double doubleAt(Vector values, int row) {
    return ((DoubleVector) values).values()[row];
  }

  static void copy(Vector values, int row, OutputBuffer out) {
    BytesVector bytes = (BytesVector) values;
    out.putBytes(bytes.data(), bytes.starts()[row], bytes.ends()[row]);
  }

  /** The protocol's unit. A moment is rounded down, so that it stays in its second and its day. */
  static long microsAt(Vector values, int row, DataType type) {
    long ticks = longAt(values, row);
    try {
      return type.kind() == Kind.DURATION && type.scale() > 6
          ? ticks / 1000
          : Ticks.rescale(ticks, type.scale(), 6);
    } catch (ArithmeticException e) {
      throw outOfRange(values, row);
    }
  }

  static WinnowException outOfRange(Vector values, int row) {
    return new WinnowException(
        SqlState.DATETIME_OUT_OF_RANGE,
        ValueText.format(requireNonNull(values.get(row)), values.type())
            + " is out of PostgreSQL's range. Cast it to text.");
  }

  /** The list in that row, as a column of its own. */
  static Vector elementsAt(Vector values, int row, DataType type) {
    return VectorBuilder.of(type.child(0), (List<?>) requireNonNull(values.get(row)));
  }

  /** With its length before it, or as the length that means NULL. */
  default void writeSized(Vector values, int row, OutputBuffer out) {
    int at = out.skipInt();
    if (values.isNull(row)) {
      out.setInt(at, -1);
    } else {
      write(values, row, out);
      out.setInt(at, out.size() - at - Integer.BYTES);
    }
  }
}
