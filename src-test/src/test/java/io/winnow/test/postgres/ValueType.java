package io.winnow.test.postgres;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Function;

/** The types of generated expressions, with constants that lie among the tables' values. */
enum ValueType {
  INT("int", Integer::valueOf, "1", "0", "2", "3", "5", "-1", "-3", "10"),
  BIGINT("bigint", Long::valueOf, "2", "0", "1", "3", "-1", "10000000000"),
  DECIMAL("numeric(12, 3)", BigDecimal::new, "1.5", "0.0", "2.50", "-2.25", "0.001", "10.05"),
  DOUBLE("float8", Double::valueOf, "0.5", "0", "2.5", "-1.5", "3"),
  TEXT("text", text -> text, "a", "", "Ab", "b", "10", " x ", "it's", "a_b c"),
  BOOLEAN("boolean", Boolean::valueOf, "true", "false"),
  DATE("date", LocalDate::parse, "2024-01-31", "2024-02-29", "2023-12-31", "2024-03-10"),
  TIMESTAMP(
      "timestamp",
      text -> LocalDateTime.parse(text.replace(' ', 'T')),
      "2024-01-31 00:00:00",
      "2024-01-31 23:59:59.5",
      "2024-03-10T02:30:00",
      "2024-11-03 01:30:00"),
  INSTANT(
      "timestamptz",
      text -> OffsetDateTime.parse(text.replace(' ', 'T')),
      "2024-03-10 07:00:00+00:00",
      "2024-01-31T00:00:00Z",
      "2024-11-03 01:30:00-04:00"),
  /** Rounded, so it stands only in the final select list, where nothing depends on it. */
  APPROXIMATE("float8", Double::valueOf, "0.1");

  /** The exact types, each as often as it should be drawn. */
  static final List<ValueType> MIX =
      List.of(
          INT, INT, INT, INT, INT, BIGINT, BIGINT, DECIMAL, DECIMAL, DOUBLE, TEXT, TEXT, TEXT,
          BOOLEAN, BOOLEAN, DATE, TIMESTAMP, INSTANT);

  final String sqlName;
  final Function<String, Object> boundValue;
  final List<String> constants;

  ValueType(String sqlName, Function<String, Object> boundValue, String... constants) {
    this.sqlName = sqlName;
    this.boundValue = boundValue;
    this.constants = List.of(constants);
  }

  static String quoted(String constant) {
    return "'" + constant.replace("'", "''") + "'";
  }

  /** A literal that has this type wherever it stands. */
  Sql literal(String constant) {
    Precedence precedence = constant.startsWith("-") ? Precedence.SIGN : Precedence.ATOM;
    return switch (this) {
      case INT, DECIMAL, BOOLEAN -> Sql.expression(this, precedence, constant);
      case DATE, TIMESTAMP, INSTANT ->
          Sql.expression(this, Precedence.ATOM, sqlName + " " + quoted(constant));
      case TEXT -> Sql.expression(this, Precedence.CAST, quoted(constant) + "::text");
      default -> Sql.expression(this, Precedence.ATOM, "CAST(" + constant + " AS " + sqlName + ")");
    };
  }
}
