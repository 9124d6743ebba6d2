package io.winnow.jdbc.internal.result;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.jdbc.internal.JdbcType;
import io.winnow.jdbc.internal.value.Converter;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Struct;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives boxed values, nested ones too, as the objects that JDBC callers get. */
public final class JdbcObjects {
  private final Converter converter;
  private final Dialect dialect;

  public JdbcObjects(ZoneId sessionZone, Dialect dialect) {
    this.converter = new Converter(sessionZone);
    this.dialect = dialect;
  }

  public JdbcType describe(DataType type) {
    return JdbcType.of(type, dialect);
  }

  /** The value in the class that {@link JdbcType} names. */
  @Nullable Object standard(@Nullable Object value, DataType type) {
    if (value == null) {
      return null;
    }
    return switch (type.kind()) {
      case BOOLEAN, BIGINT, DOUBLE, TEXT, OTHER -> value;
      case DECIMAL -> type.shown((BigDecimal) value);
      case TINYINT, SMALLINT, INTEGER -> Integer.valueOf(((Long) value).intValue());
      case LIST -> new WinnowArray((List<?>) value, type, this);
      case STRUCT -> new WinnowStruct((List<?>) value, type, this);
      case MAP -> entries((List<?>) value, type, this::standard);
      default -> converter.convert(value, type, describe(type).javaClass(), null);
    };
  }

  /** The value in the class that the caller names, or in its box if that is primitive. */
  public Object as(Object value, DataType type, Class<?> target, @Nullable Calendar calendar) {
    Kind kind = type.kind();
    if (kind.isNested() && (target == List.class || target == Map.class)) {
      Object plain =
          kind == Kind.STRUCT && target == Map.class
              ? fields((List<?>) value, type)
              : plain(value, type);
      if (target.isInstance(plain)) {
        return requireNonNull(plain);
      }
    }
    if (target == Object.class
        || (target == Number.class && kind.isNumeric())
        || (target == Array.class && kind == Kind.LIST)
        || (target == Struct.class && kind == Kind.STRUCT)) {
      return requireNonNull(standard(value, type));
    }
    if (kind == Kind.LIST && target.isArray() && target != byte[].class) {
      return array((List<?>) value, type.child(0), target.getComponentType());
    }
    return converter.convert(value, type, target, calendar);
  }

  String text(Object value, DataType type) {
    return converter.toText(value, type);
  }

  Object array(List<?> elements, DataType type, Class<?> component) {
    Object array = java.lang.reflect.Array.newInstance(component, elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Object element = elements.get(i);
      if (element != null) {
        java.lang.reflect.Array.set(
            array,
            i,
            component == describe(type).javaClass()
                ? standard(element, type)
                : as(element, type, component, null));
      } else if (component.isPrimitive()) {
        throw new WinnowException(
            SqlState.DATA_EXCEPTION,
            "The list holds a NULL, which an array of " + component + " cannot.");
      }
    }
    return array;
  }

  /** The value made of lists, maps and {@code java.time} objects, which are exact. */
  private @Nullable Object plain(@Nullable Object value, DataType type) {
    if (value == null) {
      return null;
    }
    return switch (type.kind()) {
      case DATE -> converter.convert(value, type, LocalDate.class, null);
      case TIME -> converter.convert(value, type, LocalTime.class, null);
      case TIMESTAMP -> converter.convert(value, type, LocalDateTime.class, null);
      case MAP -> entries((List<?>) value, type, this::plain);
      case LIST -> ((List<?>) value).stream().map(item -> plain(item, type.child(0))).toList();
      case STRUCT ->
          IntStream.range(0, type.children().size())
              .mapToObj(i -> plain(((List<?>) value).get(i), type.child(i)))
              .toList();
      default -> standard(value, type);
    };
  }

  private Map<String, @Nullable Object> fields(List<?> values, DataType type) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      fields.put(type.children().get(i).name(), plain(values.get(i), type.child(i)));
    }
    return fields;
  }

  private interface Form {
    @Nullable Object of(@Nullable Object value, DataType type);
  }

  private static Map<@Nullable Object, @Nullable Object> entries(
      List<?> entries, DataType type, Form form) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Object entry : entries) {
      List<?> pair = (List<?>) entry;
      map.put(form.of(pair.get(0), type.child(0)), form.of(pair.get(1), type.child(1)));
    }
    return map;
  }
}
