package io.winnow.server.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.IntervalParser;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.planner.internal.logical.TypeCoercion;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.MessageParser;
import io.winnow.sql.internal.catalog.PostgresType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns a parameter's bytes into a typed value. */
public final class ParameterReader {
  private static final Expr.Literal NULL = new Expr.Literal(null, DataType.NULL);
  private static final int MAX_NUMBER_CHARACTERS = 1100;

  private final TypeCoercion coercion;

  /** A timestamp that names no zone is in this one. */
  public ParameterReader(ZoneId zone) {
    this.coercion = new TypeCoercion(zone);
  }

  /** A type that is not known may come as text, and stays text. */
  public Expr.Literal read(byte @Nullable [] bytes, int typeOid, boolean isBinary) {
    PostgresType type = PostgresType.withOid(typeOid);
    if (bytes == null) {
      return NULL;
    } else if (type == null && !isBinary) {
      return fromText(MessageParser.text(bytes), PostgresType.TEXT);
    } else if (type == null) {
      throw new ClientException(
          ClientException.State.NOT_SUPPORTED,
          "A parameter of the type with OID " + typeOid + " must be sent as text.");
    }
    try {
      return isBinary
          ? fromBinary(ByteBuffer.wrap(bytes), type)
          : fromText(MessageParser.text(bytes), type);
    } catch (BufferUnderflowException e) {
      throw malformed(type);
    } catch (ArithmeticException e) {
      throw new WinnowException(
          SqlState.DATETIME_OUT_OF_RANGE,
          "The parameter is out of range for " + type.sqlName() + ".",
          e);
    }
  }

  /** For a value that EXECUTE gives. Numbers and intervals keep the digits that they have. */
  public Expr.Literal convert(Expr.Literal value, int typeOid) {
    PostgresType type = requireNonNullElse(PostgresType.withOid(typeOid), PostgresType.TEXT);
    if (value.value() == null || PostgresType.of(value.type()).equals(type)) {
      return value;
    } else if (value.value() instanceof String text) {
      return read(text.getBytes(UTF_8), typeOid, false);
    } else if (!Evaluators.canCast(value.type(), type.dataType())) {
      throw new WinnowException(
          SqlState.TYPE_MISMATCH,
          "A parameter of type " + type.sqlName() + " cannot take a " + value.type() + ".");
    }
    return cast(value, type.dataType());
  }

  private Expr.Literal fromText(String text, PostgresType type) {
    Expr.Literal written = new Expr.Literal(text, DataType.TEXT);
    PostgresType element = type.element();
    if (element != null) {
      List<?> parts = (List<?>) requireNonNull(cast(written, DataType.list(DataType.TEXT)).value());
      return list(
          parts.stream()
              .map(part -> part == null ? NULL : fromText((String) part, element))
              .toList(),
          element);
    } else if (type.equals(PostgresType.NUMERIC)) {
      try {
        return text.length() > MAX_NUMBER_CHARACTERS
            ? cast(written, DataType.DOUBLE)
            : number(new BigDecimal(text.strip()));
      } catch (NumberFormatException e) {
        // NaN or an infinity, or else an error in the usual words.
        return cast(written, DataType.DOUBLE);
      }
    }
    IntervalParser.Parts parts =
        type.equals(PostgresType.INTERVAL) ? IntervalParser.parts(text) : null;
    return parts != null
        ? interval(
            requireNonNullElse(parts.months(), 0L),
            requireNonNullElse(parts.days(), 0L),
            requireNonNullElse(parts.seconds(), BigDecimal.ZERO)
                .movePointRight(6)
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValueExact())
        : cast(written, type.dataType());
  }

  private Expr.Literal fromBinary(ByteBuffer in, PostgresType type) {
    PostgresType element = type.element();
    Expr.Literal value =
        element != null
            ? array(in, element)
            : switch (type.name()) {
              case "numeric" -> {
                Number number = BinaryNumerics.read(in);
                if (number == null) {
                  throw malformed(type);
                }
                yield number instanceof BigDecimal decimal
                    ? number(decimal)
                    : new Expr.Literal(number, DataType.DOUBLE);
              }
              case "interval" -> {
                long micros = in.getLong();
                int days = in.getInt();
                yield interval(in.getInt(), days, micros);
              }
              default -> new Expr.Literal(scalar(in, type), type.dataType());
            };
    if (in.hasRemaining()) {
      throw malformed(type);
    }
    return value;
  }

  private static Object scalar(ByteBuffer in, PostgresType type) {
    return switch (type.name()) {
      case "bool" -> Boolean.valueOf(in.get() != 0);
      case "int2" -> Long.valueOf(in.getShort());
      case "int4" -> Long.valueOf(in.getInt());
      case "int8" -> Long.valueOf(in.getLong());
      case "oid" -> Long.valueOf(Integer.toUnsignedLong(in.getInt()));
      case "regclass", "regtype", "regproc" -> Integer.toUnsignedString(in.getInt());
      case "float4" -> Double.valueOf(in.getFloat());
      case "float8" -> Double.valueOf(in.getDouble());
      case "date" ->
          Long.valueOf(
              within(in.getInt(), Integer.MIN_VALUE + 1, Integer.MAX_VALUE - BinaryValues.EPOCH_DAY)
                  + BinaryValues.EPOCH_DAY);
      case "time" -> Long.valueOf(within(in.getLong(), 0, BinaryValues.MICROS_PER_DAY - 1));
      case "timestamp", "timestamptz" ->
          Long.valueOf(
              Math.addExact(
                  within(in.getLong(), Long.MIN_VALUE + 1, Long.MAX_VALUE),
                  BinaryValues.EPOCH_DAY * BinaryValues.MICROS_PER_DAY));
      case "uuid" -> Binary.of(new UUID(in.getLong(), in.getLong()));
      case "bytea" -> new Binary(rest(in));
      case "jsonb" -> {
        // The version of the format.
        in.get();
        yield MessageParser.text(rest(in));
      }
      default -> MessageParser.text(rest(in));
    };
  }

  /** The ends of a date's or a timestamp's range mean infinity, which Winnow lacks. */
  private static long within(long value, long least, long most) {
    if (value < least || value > most) {
      throw new ArithmeticException();
    }
    return value;
  }

  private static byte[] rest(ByteBuffer in) {
    byte[] bytes = new byte[in.remaining()];
    in.get(bytes);
    return bytes;
  }

  private Expr.Literal array(ByteBuffer in, PostgresType element) {
    int dimensions = in.getInt();
    // Whether there is a NULL, and the type again.
    in.getLong();
    if (dimensions != 0 && dimensions != 1) {
      throw new ClientException(
          ClientException.State.NOT_SUPPORTED, "An array parameter can have only one dimension.");
    }
    // The length, and then the first index.
    int count = dimensions == 0 ? 0 : (int) (in.getLong() >> Integer.SIZE);
    List<Expr.Literal> elements = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int length = in.getInt();
      if (length < -1 || length > in.remaining()) {
        throw malformed(element);
      }
      elements.add(length < 0 ? NULL : fromBinary(in.slice(in.position(), length), element));
      in.position(in.position() + Math.max(0, length));
    }
    return list(elements, element);
  }

  /** Decimals get the digits of the longest. */
  private Expr.Literal list(List<Expr.Literal> elements, PostgresType declared) {
    List<DataType> types =
        elements.stream()
            .filter(element -> element.value() != null)
            .map(Expr.Literal::type)
            .distinct()
            .toList();
    DataType type = types.size() == 1 ? types.get(0) : declared.dataType();
    if (types.size() > 1 && declared.equals(PostgresType.NUMERIC)) {
      int scale = types.stream().mapToInt(DataType::scale).max().orElseThrow();
      int whole =
          types.stream().mapToInt(each -> each.precision() - each.scale()).max().orElseThrow();
      type =
          types.contains(DataType.DOUBLE)
              ? DataType.DOUBLE
              : DataType.decimal(Math.min(DataType.MAX_DIGITS, whole + scale), scale);
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (Expr.Literal element : elements) {
      values.add(cast(element, type).value());
    }
    return new Expr.Literal(values, DataType.list(type));
  }

  private static Expr.Literal number(BigDecimal value) {
    int scale = Math.max(0, value.scale());
    long digits = Math.max(1, Math.max(0, (long) value.precision() - value.scale()) + scale);
    if (digits > DataType.MAX_DIGITS) {
      throw new WinnowException(
          SqlState.NUMBER_OUT_OF_RANGE,
          "A DECIMAL has at most " + DataType.MAX_DIGITS + " digits. Send the number as a float.");
    }
    return new Expr.Literal(
        value.setScale(scale, RoundingMode.UNNECESSARY), DataType.decimal((int) digits, scale));
  }

  /** In the plainest type that holds it. */
  private static Expr.Literal interval(long months, long days, long micros) {
    if (months == 0) {
      return new Expr.Literal(
          Math.addExact(Math.multiplyExact(days, BinaryValues.MICROS_PER_DAY), micros),
          PostgresType.INTERVAL.dataType());
    }
    long checkedMonths = Math.toIntExact(months);
    return days == 0 && micros == 0
        ? new Expr.Literal(checkedMonths, DataType.MONTHS)
        : new Expr.Literal(
            List.of(checkedMonths, (long) Math.toIntExact(days), micros), DataType.MONTH_DAY_MICRO);
  }

  private Expr.Literal cast(Expr.Literal value, DataType type) {
    return value.type().equals(type)
        ? value
        : new Expr.Literal(Evaluators.constant(coercion.cast(value, type)), type);
  }

  private static ClientException malformed(PostgresType type) {
    return new ClientException(
        ClientException.State.INVALID_BINARY,
        "The parameter's bytes are not a binary " + type.sqlName() + ".");
  }
}
