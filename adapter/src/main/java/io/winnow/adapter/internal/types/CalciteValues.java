package io.winnow.adapter.internal.types;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Ticks;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Converts between the engine's boxed values and those of Calcite's runtime, which holds
 * milliseconds.
 */
public final class CalciteValues {
  private static final int MILLIS = 3;

  private CalciteValues() {}

  public static @Nullable Object toCalcite(@Nullable Object value, DataType type) {
    if (value == null) {
      return null;
    }
    return switch (type.kind()) {
      case TINYINT -> Byte.valueOf(((Long) value).byteValue());
      case SMALLINT -> Short.valueOf(((Long) value).shortValue());
      case INTEGER, DATE, MONTHS -> Integer.valueOf(((Long) value).intValue());
      case REAL -> Float.valueOf(((Double) value).floatValue());
      case DECIMAL -> type.shown((BigDecimal) value);
      case BINARY ->
          type.equals(DataType.UUID)
              ? new UuidBytes((Binary) value)
              : new ByteString(((Binary) value).bytes());
      case TIME -> Integer.valueOf((int) millis(value, type));
      case TIMESTAMP, TIMESTAMP_TZ, DURATION -> Long.valueOf(millis(value, type));
      case LIST -> convertAll((List<?>) value, i -> type.child(0), CalciteValues::toCalcite);
      case STRUCT -> convertAll((List<?>) value, type::child, CalciteValues::toCalcite).toArray();
      case MAP -> {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (Object entry : (List<?>) value) {
          List<@Nullable Object> pair =
              convertAll((List<?>) entry, type::child, CalciteValues::toCalcite);
          map.put(pair.get(0), pair.get(1));
        }
        yield map;
      }
      default -> value;
    };
  }

  private static long millis(Object ticks, DataType type) {
    try {
      return Ticks.rescale((Long) ticks, type.scale(), MILLIS);
    } catch (ArithmeticException e) {
      throw new ValueException(
          SqlState.DATETIME_OUT_OF_RANGE,
          "The value " + ticks + " of type " + type + " does not fit Calcite's milliseconds.",
          e);
    }
  }

  /** Also takes what a user's function or a parameter may hold, such as {@code java.sql} values. */
  public static @Nullable Object toEngine(@Nullable Object value, DataType type) {
    if (value == null) {
      return null;
    }
    return switch (type.kind()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT, MONTHS -> Long.valueOf(((Number) value).longValue());
      case REAL -> Double.valueOf(((Number) value).floatValue());
      case DOUBLE -> Double.valueOf(((Number) value).doubleValue());
      case DECIMAL -> decimal(value).setScale(type.scale(), RoundingMode.HALF_UP);
      case TEXT -> value.toString();
      case BINARY ->
          value instanceof UUID id
              ? Binary.of(id)
              : new Binary(value instanceof ByteString bytes ? bytes.getBytes() : (byte[]) value);
      case DATE ->
          Long.valueOf(
              value instanceof java.sql.Date date
                  ? date.toLocalDate().toEpochDay()
                  : ((Number) value).longValue());
      case TIME, TIMESTAMP, TIMESTAMP_TZ, DURATION -> Long.valueOf(ticks(value, type.scale()));
      case LIST -> convertAll(parts(value), i -> type.child(0), CalciteValues::toEngine);
      case STRUCT -> convertAll(structParts(value, type), type::child, CalciteValues::toEngine);
      case MAP -> {
        List<Object> entries = new ArrayList<>();
        ((Map<?, ?>) value)
            .forEach(
                (k, v) ->
                    entries.add(
                        convertAll(Arrays.asList(k, v), type::child, CalciteValues::toEngine)));
        yield entries;
      }
      default -> value;
    };
  }

  private static BigDecimal decimal(Object value) {
    return value instanceof BigDecimal decimal ? decimal : new BigDecimal(value.toString());
  }

  private static long ticks(Object value, int scale) {
    if (value instanceof java.sql.Timestamp timestamp) {
      return ticks(timestamp.toLocalDateTime(), scale);
    }
    if (value instanceof java.sql.Time time) {
      return Ticks.rescale(time.toLocalTime().toNanoOfDay(), 9, scale);
    }
    if (value instanceof LocalDateTime time) {
      Instant instant = time.toInstant(ZoneOffset.UTC);
      return Ticks.of(instant.getEpochSecond(), instant.getNano(), scale);
    }
    return value instanceof BigDecimal millis
        ? millis.movePointRight(scale - MILLIS).setScale(0, RoundingMode.FLOOR).longValueExact()
        : Ticks.rescale(((Number) value).longValue(), MILLIS, scale);
  }

  private static Collection<?> parts(Object value) {
    return value instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) value;
  }

  /** Calcite holds a struct as an array, a list, a generated class, or its only field. */
  private static Collection<?> structParts(Object value, DataType type) {
    if (value instanceof Object[] || value instanceof List<?>) {
      return parts(value);
    }
    List<@Nullable Object> parts = new ArrayList<>();
    for (int i = 0; i < type.children().size(); i++) {
      parts.add(
          type.children().size() == 1 && value instanceof Comparable<?>
              ? value
              : org.apache.calcite.runtime.SqlFunctions.structAccess(
                  value, i, type.children().get(i).name()));
    }
    return parts;
  }

  private interface Conversion {
    @Nullable Object apply(@Nullable Object value, DataType type);
  }

  private static List<@Nullable Object> convertAll(
      Collection<?> values, IntFunction<DataType> types, Conversion conversion) {
    List<@Nullable Object> converted = new ArrayList<>(values.size());
    for (Object value : values) {
      converted.add(conversion.apply(value, types.apply(converted.size())));
    }
    return converted;
  }
}
