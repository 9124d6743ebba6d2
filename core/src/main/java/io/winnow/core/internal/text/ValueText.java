package io.winnow.core.internal.text;

import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Values as text, the way CAST writes them. */
public final class ValueText {
  private ValueText() {}

  /** A boxed value of any type. An instant is written in UTC, with its offset. */
  public static String format(Object value, DataType type) {
    return format(value, type, ZoneOffset.UTC);
  }

  /** As {@link #format(Object, DataType)}, with instants in the given zone. */
  public static String format(Object value, DataType type, ZoneId zone) {
    return switch (type.kind()) {
      case REAL, DOUBLE -> FloatText.format((Double) value, type.kind());
      case DECIMAL -> type.shown((BigDecimal) value).toPlainString();
      case BINARY ->
          type.equals(DataType.UUID) ? ((Binary) value).toUuid().toString() : "\\x" + value;
      case DATE -> TimeText.date((Long) value);
      case TIME -> TimeText.clock((Long) value, type.scale());
      case TIMESTAMP -> TimeText.timestamp((Long) value, type.scale(), 0);
      case TIMESTAMP_TZ -> TimeText.instant((Long) value, type.scale(), zone);
      case DURATION -> TimeText.duration((Long) value, type.scale());
      case MONTHS -> TimeText.months((Long) value);
      case LIST, STRUCT, MAP ->
          type.equals(DataType.MONTH_DAY_MICRO)
              ? TimeText.interval((List<?>) value)
              : nested((List<?>) value, type, zone);
      default -> value.toString();
    };
  }

  public static String quote(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static String nested(List<?> parts, DataType type, ZoneId zone) {
    boolean isList = type.kind() == Kind.LIST;
    StringJoiner text = new StringJoiner(", ", isList ? "[" : "{", isList ? "]" : "}");
    for (int i = 0; i < parts.size(); i++) {
      Object part = parts.get(i);
      if (isList) {
        text.add(part(part, type.child(0), zone));
      } else if (type.kind() == Kind.STRUCT) {
        text.add(quote(type.children().get(i).name()) + ": " + part(part, type.child(i), zone));
      } else {
        List<?> entry = (List<?>) part;
        text.add(
            part(entry.get(0), type.child(0), zone)
                + ": "
                + part(entry.get(1), type.child(1), zone));
      }
    }
    return text.toString();
  }

  private static String part(@Nullable Object value, DataType type, ZoneId zone) {
    if (value == null) {
      return "NULL";
    }
    String text = format(value, type, zone);
    Kind kind = type.kind();
    return kind.isNumeric() || kind.isNested() || kind == Kind.BOOLEAN ? text : quote(text);
  }
}
