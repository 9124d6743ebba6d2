package io.winnow.server.internal.value;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.server.internal.protocol.OutputBuffer;
import java.time.Duration;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Any of Winnow's intervals, in the three fields that PostgreSQL's has. */
record IntervalValue(long months, long days, long micros) {
  static IntervalValue at(Vector values, int row, DataType type) {
    if (type.kind() == Kind.MONTHS) {
      return new IntervalValue(
          BinaryValues.narrow(ValueWriter.longAt(values, row), values, row), 0, 0);
    } else if (type.kind() == Kind.DURATION) {
      long micros = ValueWriter.microsAt(values, row, type);
      return new IntervalValue(
          0, micros / BinaryValues.MICROS_PER_DAY, micros % BinaryValues.MICROS_PER_DAY);
    }
    long[] parts =
        ((List<?>) requireNonNull(values.get(row)))
            .stream().mapToLong(part -> part == null ? 0 : (Long) part).toArray();
    return new IntervalValue(
        parts[0], parts[1], type.equals(DataType.MONTH_DAY_NANO) ? parts[2] / 1000 : parts[2]);
  }

  String text(ValueStyle style) {
    if (!style.hasIsoIntervals()) {
      return ValueText.format(List.of(months, days, micros), DataType.MONTH_DAY_MICRO);
    }
    String date = Period.of((int) (months / 12), (int) (months % 12), (int) days).toString();
    String time = Duration.of(micros, ChronoUnit.MICROS).toString();
    return date.equals("P0D") ? time : time.equals("PT0S") ? date : date + time.substring(1);
  }

  void write(OutputBuffer out) {
    out.putLong(micros);
    out.putInt((int) days);
    out.putInt((int) months);
  }
}
