package io.winnow.sql.internal.database;

import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.apache.calcite.sql.SqlDialect;
import org.jspecify.annotations.Nullable;

/**
 * A column of a database, and how its values become the engine's.
 *
 * @param sql what selects it
 * @param paddedLength that of a CHAR, whose values are read without their padding; otherwise 0
 * @param takesTests whether the database compares it with a constant as the engine does its value
 */
record DatabaseColumn(
    Field field, String sql, int paddedLength, boolean takesTests, ValueReader reader) {
  /** A decimal may lose fraction digits past the type's if it keeps as many as a double has. */
  private static final int LEAST_DIGITS_KEPT = 17;

  /** PostgreSQL and H2 tell only the name of an array's element type. */
  private static final Map<String, Integer> ELEMENT_TYPES =
      Map.ofEntries(
          Map.entry("bool|boolean", Types.BOOLEAN),
          Map.entry("int2|tinyint|smallint", Types.SMALLINT),
          Map.entry("int4|integer", Types.INTEGER),
          Map.entry("int8|bigint", Types.BIGINT),
          Map.entry("float4|real", Types.REAL),
          Map.entry("float8|double precision", Types.DOUBLE),
          Map.entry("numeric|decimal|decfloat", Types.NUMERIC),
          Map.entry("bytea|binary.*", Types.VARBINARY),
          Map.entry("bpchar|character", Types.CHAR),
          Map.entry("date", Types.DATE),
          Map.entry("time", Types.TIME),
          Map.entry("timestamp", Types.TIMESTAMP),
          Map.entry("timestamptz|timestamp with time zone", Types.TIMESTAMP_WITH_TIMEZONE));

  /** Gives the boxed value, or null. Throws ArithmeticException if the type cannot hold it. */
  interface ValueReader {
    @Nullable Object read(ResultSet row, int column) throws SQLException;
  }

  /** A type as a driver describes it. The name is in lower case. */
  private record Described(int code, String name, int precision, int scale) {}

  private record Mapping(DataType type, ValueReader reader) {}

  static DatabaseColumn of(ResultSetMetaData columns, int column, SqlDialect dialect)
      throws SQLException {
    DatabaseProduct product = DatabaseProduct.of(dialect);
    String name = columns.getColumnLabel(column);
    Described stored =
        new Described(
            columns.getColumnType(column),
            String.valueOf(columns.getColumnTypeName(column)).toLowerCase(Locale.ROOT),
            columns.getPrecision(column),
            columns.getScale(column));
    // Its text has the currency and separators of the server's locale.
    boolean isMoney = product == DatabaseProduct.POSTGRESQL && stored.name.equals("money");
    Mapping mapping =
        mapping(isMoney ? new Described(Types.NUMERIC, "numeric", 0, 0) : stored, product);
    boolean isChar = stored.code == Types.CHAR || stored.code == Types.NCHAR;
    boolean isPadded =
        isChar
            && product != DatabaseProduct.MYSQL
            && stored.precision > 0
            && stored.precision <= Short.MAX_VALUE;
    // An enum fails on a text that is none of its labels, and JSON has no equality.
    boolean takesTests =
        mapping.type.kind() != Kind.TEXT
            || (isChar
                ? product.isStandard()
                : stored.name.matches("text|n?varchar2?|character varying"));
    return new DatabaseColumn(
        new Field(
            name, mapping.type, columns.isNullable(column) != ResultSetMetaData.columnNoNulls),
        isMoney
            ? "CAST(" + dialect.quoteIdentifier(name) + " AS numeric)"
            : dialect.quoteIdentifier(name),
        isPadded ? stored.precision : 0,
        takesTests,
        mapping.reader);
  }

  private static Mapping mapping(Described type, DatabaseProduct product) {
    Mapping named = byName(type, product);
    if (named != null) {
      return named;
    }
    boolean isUnsigned = type.name.contains("unsigned");
    return switch (type.code) {
      case Types.BOOLEAN, Types.BIT ->
          new Mapping(DataType.BOOLEAN, (row, column) -> unlessNull(row.getBoolean(column), row));
      case Types.TINYINT -> integer(isUnsigned ? DataType.SMALLINT : DataType.TINYINT);
      case Types.SMALLINT -> integer(isUnsigned ? DataType.INTEGER : DataType.SMALLINT);
      case Types.INTEGER -> integer(isUnsigned ? DataType.BIGINT : DataType.INTEGER);
      case Types.BIGINT -> isUnsigned ? decimal(DataType.decimal(20, 0)) : integer(DataType.BIGINT);
      case Types.REAL ->
          new Mapping(
              DataType.REAL, (row, column) -> unlessNull((double) row.getFloat(column), row));
      case Types.FLOAT, Types.DOUBLE ->
          new Mapping(DataType.DOUBLE, (row, column) -> unlessNull(row.getDouble(column), row));
      case Types.NUMERIC, Types.DECIMAL -> {
        boolean isDeclared =
            type.precision > 0
                && type.precision <= DataType.MAX_DIGITS
                && type.scale >= 0
                && type.scale <= type.precision;
        yield decimal(
            isDeclared ? DataType.decimal(type.precision, type.scale) : DataType.OPEN_DECIMAL);
      }
      case Types.CHAR, Types.NCHAR ->
          converted(DataType.TEXT, ResultSet::getString, DatabaseColumn::withoutPadding);
      case Types.VARCHAR,
          Types.NVARCHAR,
          Types.LONGVARCHAR,
          Types.LONGNVARCHAR,
          Types.CLOB,
          Types.NCLOB,
          Types.SQLXML,
          Types.TIME_WITH_TIMEZONE ->
          text();
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
          converted(DataType.BINARY, ResultSet::getBytes, Binary::new);
      case Types.DATE -> new Mapping(DataType.DATE, DatabaseTimes::date);
      case Types.TIME -> ticks(Kind.TIME, type);
      case Types.TIMESTAMP -> ticks(Kind.TIMESTAMP, type);
      case Types.TIMESTAMP_WITH_TIMEZONE -> ticks(Kind.TIMESTAMP_TZ, type);
      case Types.ARRAY ->
          product.isStandard()
              ? list(type, product)
              : new Mapping(DataType.OTHER, ResultSet::getObject);
      default -> product.isStandard() ? text() : new Mapping(DataType.OTHER, ResultSet::getObject);
    };
  }

  /** The types for which a driver's code says too little; otherwise null. */
  private static @Nullable Mapping byName(Described type, DatabaseProduct product) {
    if (product == DatabaseProduct.H2
        && type.name.startsWith("interval")
        && type.code != Types.ARRAY) {
      return type.name.matches("interval (year|month).*")
          ? converted(
              DataType.MONTHS,
              (row, column) -> row.getObject(column, Period.class),
              Period::toTotalMonths)
          : ticks(Kind.DURATION, type);
    }
    return switch (product.isStandard() ? type.name : "") {
      case "uuid" ->
          converted(DataType.UUID, ResultSet::getString, text -> Binary.of(UUID.fromString(text)));
      case "timestamptz" -> ticks(Kind.TIMESTAMP_TZ, type);
      case "interval" ->
          converted(DataType.MONTH_DAY_MICRO, ResultSet::getString, DatabaseTimes::interval);
      case "decfloat" -> decimal(DataType.OPEN_DECIMAL);
      case "timetz", "bit" -> text();
      default -> null;
    };
  }

  private static Mapping list(Described array, DatabaseProduct product) {
    String name = array.name.replaceAll("^_| array.*|\\(.*?\\)", "");
    int code =
        ELEMENT_TYPES.entrySet().stream()
            .filter(type -> name.matches(type.getKey()))
            .mapToInt(Map.Entry::getValue)
            .findAny()
            .orElse(Types.OTHER);
    Mapping element = mapping(new Described(code, name, 0, Ticks.MICROS), product);
    return new Mapping(
        DataType.list(element.type),
        (row, column) -> {
          Array elements = row.getArray(column);
          if (elements == null) {
            return null;
          }
          List<@Nullable Object> values = new ArrayList<>();
          try (ResultSet each = elements.getResultSet()) {
            if (each.getMetaData().getColumnType(2) == Types.ARRAY) {
              throw new ArithmeticException("it has several dimensions");
            }
            while (each.next()) {
              values.add(element.reader.read(each, 2));
            }
          }
          return values;
        });
  }

  private static Mapping text() {
    return new Mapping(DataType.TEXT, ResultSet::getString);
  }

  private static Mapping integer(DataType type) {
    return new Mapping(type, (row, column) -> unlessNull(row.getLong(column), row));
  }

  private static Mapping ticks(Kind kind, Described type) {
    DataType ticks = DataType.ticks(kind, Math.max(0, type.scale));
    return new Mapping(ticks, (row, column) -> DatabaseTimes.ticks(row, column, ticks));
  }

  private static Mapping decimal(DataType type) {
    return converted(
        type,
        ResultSet::getBigDecimal,
        value -> {
          BigDecimal held = value.setScale(type.scale(), RoundingMode.HALF_UP);
          if (held.precision() > type.precision()
              || (held.compareTo(value) != 0 && held.precision() < LEAST_DIGITS_KEPT)) {
            throw new ArithmeticException("it has too many digits");
          }
          return held;
        });
  }

  private interface Getter<T> {
    @Nullable T get(ResultSet row, int column) throws SQLException;
  }

  private static <T> Mapping converted(
      DataType type, Getter<T> getter, Function<T, Object> conversion) {
    return new Mapping(
        type,
        (row, column) -> {
          T value = getter.get(row, column);
          return value == null ? null : conversion.apply(value);
        });
  }

  private static @Nullable Object unlessNull(Object value, ResultSet row) throws SQLException {
    return row.wasNull() ? null : value;
  }

  private static String withoutPadding(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }
}
