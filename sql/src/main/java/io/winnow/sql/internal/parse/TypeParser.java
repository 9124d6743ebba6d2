package io.winnow.sql.internal.parse;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCollectionTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlMapTypeNameSpec;
import org.apache.calcite.sql.SqlRowTypeNameSpec;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.SqlUserDefinedTypeNameSpec;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Parses the names of types, and the fields of intervals. */
final class TypeParser {
  private static final int UNSPECIFIED = RelDataType.PRECISION_NOT_SPECIFIED;
  private static final int REAL_BITS = 24;
  private static final List<String> STANDARD_FIELDS =
      List.of("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND");

  private record Name(SqlTypeName type, String label) {}

  private final TokenCursor in;

  /** Whether the second half of a {@code >>} is yet to close a MAP. */
  private boolean hasSpareBracket;

  TypeParser(TokenCursor in) {
    this.in = in;
  }

  private static @Nullable Name name(String word) {
    return switch (word) {
      case "BOOLEAN", "BOOL" -> new Name(SqlTypeName.BOOLEAN, "bool");
      case "TINYINT" -> new Name(SqlTypeName.TINYINT, "tinyint");
      case "SMALLINT", "INT2" -> new Name(SqlTypeName.SMALLINT, "int2");
      case "INTEGER", "INT", "INT4" -> new Name(SqlTypeName.INTEGER, "int4");
      case "BIGINT", "INT8" -> new Name(SqlTypeName.BIGINT, "int8");
      case "REAL", "FLOAT4" -> new Name(SqlTypeName.REAL, "float4");
      case "DOUBLE", "FLOAT", "FLOAT8" -> new Name(SqlTypeName.DOUBLE, "float8");
      case "DECIMAL", "DEC", "NUMERIC" -> new Name(SqlTypeName.DECIMAL, "numeric");
      case "CHAR", "CHARACTER", "BPCHAR" -> new Name(SqlTypeName.VARCHAR, "bpchar");
      case "VARCHAR", "TEXT", "STRING", "JSON", "JSONB" ->
          new Name(SqlTypeName.VARCHAR, word.toLowerCase(Locale.ROOT));
      case "BINARY", "VARBINARY", "BYTEA", "BLOB" -> new Name(SqlTypeName.VARBINARY, "bytea");
      case "DATE" -> new Name(SqlTypeName.DATE, "date");
      case "TIME" -> new Name(SqlTypeName.TIME, "time");
      case "TIMESTAMP", "DATETIME" -> new Name(SqlTypeName.TIMESTAMP, "timestamp");
      case "TIMESTAMPTZ" -> new Name(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, "timestamptz");
      case "INTERVAL" -> new Name(SqlTypeName.INTERVAL_DAY_SECOND, "interval");
      case "UUID" -> new Name(SqlTypeName.UUID, "uuid");
      case "VARIANT" -> new Name(SqlTypeName.VARIANT, "variant");
      default -> null;
    };
  }

  static NamedType named(String word, int precision, SqlParserPos place) {
    Name name = requireNonNull(name(word));
    return new NamedType(name.type, name.label, precision, UNSPECIFIED, null, place);
  }

  /** The type of a name such as SQL_VARCHAR in JDBC's CONVERT, where the prefix is optional. */
  SqlTypeNameSpec jdbcType() {
    String word = in.peek().key().replaceFirst("^SQL_", "");
    if (word.startsWith("INTERVAL_")) {
      String[] units = word.split("_", -1);
      TimeUnit first = field(units[1]);
      TimeUnit last = units.length > 2 ? field(units[units.length - 1]) : null;
      if (first != null) {
        SqlParserPos place = in.next().position();
        return interval(new SqlIntervalQualifier(first, last, place), place);
      }
    }
    word = word.replaceFirst("^LONG", "").replaceFirst("^N?(VARCHAR|CHAR|CLOB)$", "VARCHAR");
    if (name(word) == null && !word.equals("BIT")) {
      throw in.unexpected();
    }
    return named(word.equals("BIT") ? "BOOLEAN" : word, UNSPECIFIED, in.next().position());
  }

  /** Whether a type and a string come next, as in {@code timestamp(3) with time zone '…'}. */
  boolean atTypedLiteral() {
    int offset = in.peek(1).is("PRECISION") || in.peek(1).is("VARYING") ? 2 : 1;
    if (in.peek(offset).is("(") && in.peek(offset + 1).type() == Token.Type.NUMBER) {
      offset += in.peek(offset + 2).is(",") ? 5 : 3;
    }
    if (in.peek(offset).is("WITH") || in.peek(offset).is("WITHOUT")) {
      offset += in.peek(offset + 1).is("LOCAL") ? 4 : 3;
    }
    return in.peek(offset).type() == Token.Type.STRING && name(in.peek().key()) != null;
  }

  SqlTypeNameSpec type() {
    SqlParserPos place = in.position();
    SqlTypeNameSpec type =
        in.at("ROW", "(") || in.at("MAP", "<")
            ? in.nested(this::composite)
            : isBuiltIn() ? simple() : declared();
    for (int levels = 0; !hasSpareBracket; levels++) {
      boolean isMultiset = !in.peek(1).is("UNION") && in.accept("MULTISET");
      boolean isArray = !isMultiset && in.accept("ARRAY");
      if (in.at("[", "]") || (in.at("[") && in.peek(1).type() == Token.Type.NUMBER)) {
        // PostgreSQL ignores a declared length too.
        in.next();
        if (!in.at("]")) {
          in.next();
        }
        in.expect("]");
      } else if (!isMultiset && !isArray) {
        break;
      }
      if (levels == Limits.NESTING) {
        throw Limits.nestedTooDeeply(place);
      }
      type =
          new SqlCollectionTypeNameSpec(
              type, isMultiset ? SqlTypeName.MULTISET : SqlTypeName.ARRAY, place);
    }
    return type;
  }

  private SqlTypeNameSpec composite() {
    SqlParserPos place = in.position();
    if (in.accept("MAP", "<")) {
      SqlDataTypeSpec key = new SqlDataTypeSpec(type(), place);
      in.expect(",");
      SqlDataTypeSpec value = new SqlDataTypeSpec(type(), place);
      if (hasSpareBracket) {
        hasSpareBracket = false;
      } else if (in.accept(">>")) {
        hasSpareBracket = true;
      } else {
        in.expect(">");
      }
      return new SqlMapTypeNameSpec(key, value, place);
    }
    in.accept("ROW", "(");
    List<SqlIdentifier> names = new ArrayList<>();
    List<SqlDataTypeSpec> types = new ArrayList<>();
    do {
      names.add(in.name());
      types.add(new SqlDataTypeSpec(type(), place));
      if (!in.accept("NULL")) {
        in.accept("NOT", "NULL");
      }
    } while (in.accept(","));
    in.expect(")");
    return new SqlRowTypeNameSpec(place, names, types);
  }

  private boolean isBuiltIn() {
    in.accept("PG_CATALOG", ".");
    return name(in.peek().value().toUpperCase(Locale.ROOT)) != null && !in.peek(1).is(".");
  }

  /** One that a model may have named. */
  private SqlTypeNameSpec declared() {
    if (!in.peek().isName()) {
      throw in.unexpected();
    }
    SqlIdentifier name = in.qualifiedName();
    return new SqlUserDefinedTypeNameSpec(name, name.getParserPosition());
  }

  NamedType simple() {
    SqlParserPos place = in.position();
    String word = in.label().getSimple().toUpperCase(Locale.ROOT);
    Name name = requireNonNull(name(word));
    if (word.equals("INTERVAL") && STANDARD_FIELDS.contains(in.peek().key())) {
      return interval(fields(), place);
    } else if (word.equals("DOUBLE")) {
      in.accept("PRECISION");
    } else if (in.accept("VARYING")) {
      name = name.type == SqlTypeName.VARCHAR ? new Name(name.type, "varchar") : name;
    }
    int precision = UNSPECIFIED;
    int scale = UNSPECIFIED;
    if (in.accept("(")) {
      precision = in.smallInteger();
      scale = name.type == SqlTypeName.DECIMAL && in.accept(",") ? in.smallInteger() : UNSPECIFIED;
      in.expect(")");
    }
    if (word.equals("FLOAT") && precision > 0 && precision <= REAL_BITS) {
      name = new Name(SqlTypeName.REAL, "float4");
    } else if (SqlTypeName.INT_TYPES.contains(name.type) && in.accept("UNSIGNED")) {
      name = new Name(SqlTypeName.valueOf("U" + name.type.name()), name.label);
    } else if ((word.equals("TIME") || word.equals("TIMESTAMP")) && hasZone()) {
      if (word.equals("TIME")) {
        throw new StatementException(
            SqlState.NOT_SUPPORTED, place, "TIME WITH TIME ZONE is not supported.");
      }
      name = new Name(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, "timestamptz");
    }
    return new NamedType(name.type, name.label, precision, scale, null, place);
  }

  private boolean hasZone() {
    boolean with = in.accept("WITH", "TIME");
    if (in.accept("WITH", "LOCAL")) {
      with = true;
      in.expect("TIME");
    }
    if (with || in.accept("WITHOUT", "TIME")) {
      in.expect("ZONE");
    }
    return with;
  }

  private static NamedType interval(SqlIntervalQualifier fields, SqlParserPos place) {
    return new NamedType(
        SqlTypeName.INTERVAL_DAY_SECOND, "interval", UNSPECIFIED, UNSPECIFIED, fields, place);
  }

  /** Whether it is one of the standard's six fields, in the singular. */
  static boolean isStandardField(Token token) {
    return STANDARD_FIELDS.contains(token.key());
  }

  /** Also takes weeks, quarters and plurals; null for any other word. */
  static @Nullable TimeUnit field(String word) {
    String unit = word.endsWith("S") ? word.substring(0, word.length() - 1) : word;
    return STANDARD_FIELDS.contains(unit) || unit.equals("WEEK") || unit.equals("QUARTER")
        ? TimeUnit.valueOf(unit)
        : null;
  }

  /** As in {@code DAY(3) TO SECOND(6)}. The digits of the first field limit nothing. */
  SqlIntervalQualifier fields() {
    SqlParserPos place = in.position();
    TimeUnit first = nextField();
    int fraction = UNSPECIFIED;
    if (in.accept("(")) {
      in.smallInteger();
      fraction = first == TimeUnit.SECOND && in.accept(",") ? in.smallInteger() : UNSPECIFIED;
      in.expect(")");
    }
    TimeUnit last = null;
    if (in.accept("TO")) {
      TimeUnit next = field(in.peek().key());
      int from = STANDARD_FIELDS.indexOf(first.name());
      if (next == null
          || from < 0
          || next.yearMonth != first.yearMonth
          || STANDARD_FIELDS.indexOf(next.name()) <= from) {
        throw in.unexpected();
      }
      last = nextField();
      fraction =
          last == TimeUnit.SECOND && in.at("(") ? in.parenthesized(in::smallInteger) : UNSPECIFIED;
    }
    return new SqlIntervalQualifier(first, UNSPECIFIED, last, Math.min(9, fraction), place);
  }

  private TimeUnit nextField() {
    TimeUnit unit = field(in.peek().key());
    if (unit == null) {
      throw in.unexpected();
    }
    in.next();
    return unit;
  }
}
