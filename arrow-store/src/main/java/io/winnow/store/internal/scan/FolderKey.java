package io.winnow.store.internal.scan;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A folder named {@code key=value}, as Hive, Spark, pyarrow and DuckDB write them.
 *
 * @param text null for NULL
 */
public record FolderKey(String name, @Nullable String text) {
  private static final String NULL_MARKER = "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern PLAIN_INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,17}");

  private static final Pattern PLAIN_DECIMAL = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");

  /** Null if the folder's name has another form. */
  public static @Nullable FolderKey parse(String folderName) {
    int equals = folderName.indexOf('=');
    if (equals <= 0) {
      return null;
    }
    String text = unescape(folderName.substring(equals + 1));
    return new FolderKey(
        unescape(folderName.substring(0, equals)), text.equals(NULL_MARKER) ? null : text);
  }

  /** The type that the text reads as. A number that would not print the same, as 007, is text. */
  DataType naturalType() {
    if (text == null) {
      return DataType.NULL;
    } else if (PLAIN_INTEGER.matcher(text).matches()) {
      return DataType.BIGINT;
    }
    return date(text) == null ? DataType.TEXT : DataType.DATE;
  }

  /** The boxed value in a column of this type; null for NULL, and if it is not of the type. */
  public @Nullable Object valueAs(DataType type) {
    if (text == null || type.kind() == Kind.TEXT) {
      return text;
    } else if (type.kind() == Kind.DATE) {
      return date(text);
    } else if (type.kind() == Kind.BOOLEAN) {
      return text.matches("(?i)true|false") ? Boolean.valueOf(text) : null;
    } else if (!type.kind().isNumeric()) {
      return null;
    }
    try {
      return switch (type.kind()) {
        case TINYINT -> (long) Byte.parseByte(text);
        case SMALLINT -> (long) Short.parseShort(text);
        case INTEGER -> (long) Integer.parseInt(text);
        case REAL -> (Object) (double) Float.parseFloat(text);
        case DOUBLE -> (Object) Double.parseDouble(text);
        case DECIMAL ->
            PLAIN_DECIMAL.matcher(text).matches()
                ? new BigDecimal(text).setScale(type.scale(), RoundingMode.UNNECESSARY)
                : null;
        default -> Long.parseLong(text);
      };
    } catch (NumberFormatException | ArithmeticException notOfTheType) {
      return null;
    }
  }

  private static @Nullable Long date(String text) {
    try {
      return text.length() == "2000-01-01".length() ? LocalDate.parse(text).toEpochDay() : null;
    } catch (DateTimeParseException notADate) {
      return null;
    }
  }

  private static String unescape(String escaped) {
    try {
      return URLDecoder.decode(escaped.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException barePercentSign) {
      return escaped;
    }
  }
}
