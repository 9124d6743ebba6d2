package io.winnow.jdbc.internal.value;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;

/** The ways in which a value fails to convert. */
final class Refusals {
  private static final int MAX_SHOWN_CHARS = 60;

  private Refusals() {}

  static WinnowException mismatch(DataType type, String target) {
    return new WinnowException(
        SqlState.DATA_EXCEPTION, "A value of type " + type + " cannot be read as " + target + ".");
  }

  static WinnowException unreadable(Object text, String target) {
    return new WinnowException(
        SqlState.INVALID_TEXT, "The text '" + shown(text) + "' is not " + target + ".");
  }

  static WinnowException outOfRange(Object number, String target) {
    return new WinnowException(
        SqlState.NUMBER_OUT_OF_RANGE,
        "The value " + shown(number) + " does not fit " + target + ".");
  }

  static WinnowException dateOutOfRange(String what, RuntimeException cause) {
    return new WinnowException(SqlState.DATETIME_OUT_OF_RANGE, what + " is out of range.", cause);
  }

  private static String shown(Object value) {
    String text = value.toString();
    return text.length() <= MAX_SHOWN_CHARS ? text : text.substring(0, MAX_SHOWN_CHARS) + "...";
  }
}
