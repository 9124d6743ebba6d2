package io.winnow.sql.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One of PostgreSQL's types, under the OID that its clients know it by.
 *
 * @param name as pg_type has it, such as {@code int4}
 * @param sqlName as a person writes it, such as {@code integer}
 * @param length in bytes; negative if it varies
 * @param element of an array; null for any other type
 */
public record PostgresType(
    int oid,
    String name,
    String sqlName,
    int length,
    char category,
    int arrayOid,
    @Nullable PostgresType element) {
  private static final Map<Integer, PostgresType> BY_OID = new TreeMap<>();
  private static final Map<String, PostgresType> BY_NAME = new HashMap<>();

  /** What a numeric's modifier adds to its digits. */
  private static final int MODIFIER_OFFSET = 4;

  public static final PostgresType BOOL = add(16, "bool", "boolean", 1, 'B', 1000);
  public static final PostgresType BYTEA = add(17, "bytea", "bytea", -1, 'U', 1001);
  public static final PostgresType INT8 = add(20, "int8", "bigint", 8, 'N', 1016);
  public static final PostgresType INT2 = add(21, "int2", "smallint", 2, 'N', 1005);
  public static final PostgresType INT4 = add(23, "int4", "integer", 4, 'N', 1007);
  public static final PostgresType TEXT = add(25, "text", "text", -1, 'S', 1009);
  public static final PostgresType OID = add(26, "oid", "oid", 4, 'N', 1028);
  public static final PostgresType JSON = add(114, "json", "json", -1, 'U', 199);
  public static final PostgresType FLOAT4 = add(700, "float4", "real", 4, 'N', 1021);
  public static final PostgresType FLOAT8 = add(701, "float8", "double precision", 8, 'N', 1022);
  public static final PostgresType UNKNOWN = add(705, "unknown", "unknown", -2, 'X', 0);
  public static final PostgresType DATE = add(1082, "date", "date", 4, 'D', 1182);
  public static final PostgresType TIME = add(1083, "time", "time without time zone", 8, 'D', 1183);
  public static final PostgresType TIMESTAMP =
      add(1114, "timestamp", "timestamp without time zone", 8, 'D', 1115);
  public static final PostgresType TIMESTAMPTZ =
      add(1184, "timestamptz", "timestamp with time zone", 8, 'D', 1185);
  public static final PostgresType INTERVAL = add(1186, "interval", "interval", 16, 'T', 1187);
  public static final PostgresType UUID = add(2950, "uuid", "uuid", 16, 'U', 2951);
  public static final PostgresType NUMERIC = add(1700, "numeric", "numeric", -1, 'N', 1231);

  // No result has these, but clients look them up and give them to parameters.
  static {
    add(18, "char", "\"char\"", 1, 'Z', 1002);
    add(19, "name", "name", 64, 'S', 1003);
    add(24, "regproc", "regproc", 4, 'N', 1008);
    add(1042, "bpchar", "character", -1, 'S', 1014);
    add(1043, "varchar", "character varying", -1, 'S', 1015);
    add(2205, "regclass", "regclass", 4, 'N', 2210);
    add(2206, "regtype", "regtype", 4, 'N', 2211);
    add(2249, "record", "record", -1, 'P', 0);
    add(2278, "void", "void", 4, 'P', 0);
    add(2279, "trigger", "trigger", 4, 'P', 0);
    add(3802, "jsonb", "jsonb", -1, 'U', 3807);
    Map.of("int", INT4, "decimal", NUMERIC, "float", FLOAT8).forEach(BY_NAME::put);
  }

  private static PostgresType add(
      int oid, String name, String sqlName, int length, char category, int arrayOid) {
    PostgresType type = new PostgresType(oid, name, sqlName, length, category, arrayOid, null);
    register(type);
    if (arrayOid != 0) {
      register(new PostgresType(arrayOid, "_" + name, sqlName + "[]", -1, 'A', 0, type));
    }
    return type;
  }

  private static void register(PostgresType type) {
    BY_OID.put(type.oid, type);
    BY_NAME.put(type.name, type);
    BY_NAME.put(type.sqlName, type);
  }

  static Collection<PostgresType> all() {
    return BY_OID.values();
  }

  public static @Nullable PostgresType withOid(long oid) {
    return oid == (int) oid ? BY_OID.get((int) oid) : null;
  }

  /** By any of its names, as in {@code pg_catalog.varchar(10)[]}. */
  public static @Nullable PostgresType named(String written) {
    String name =
        written
            .toLowerCase(Locale.ROOT)
            .replaceAll("pg_catalog\\.|\\([\\d, ]*\\)", "")
            .strip()
            .replaceAll("\\s+", " ");
    boolean isArray = name.endsWith("[]");
    PostgresType type = BY_NAME.get(isArray ? name.substring(0, name.length() - 2).strip() : name);
    return type != null && isArray ? withOid(type.arrayOid) : type;
  }

  /**
   * What a client sees a value as. An array's rows must be of one length, so deeper lists are JSON.
   */
  public static PostgresType of(DataType type) {
    return switch (type.kind()) {
      case BOOLEAN -> BOOL;
      case TINYINT, SMALLINT -> INT2;
      case INTEGER -> INT4;
      case BIGINT -> type.equals(ObjectIdValues.TYPE) ? OID : INT8;
      case REAL -> FLOAT4;
      case DOUBLE -> FLOAT8;
      case DECIMAL -> NUMERIC;
      case NULL, TEXT, OTHER -> TEXT;
      case BINARY -> type.equals(DataType.UUID) ? UUID : BYTEA;
      case DATE -> DATE;
      case TIME -> TIME;
      case TIMESTAMP -> TIMESTAMP;
      case TIMESTAMP_TZ -> TIMESTAMPTZ;
      case DURATION, MONTHS -> INTERVAL;
      case STRUCT, MAP -> type.isCalendarInterval() ? INTERVAL : JSON;
      case LIST ->
          type.child(0).kind().isNested() && !type.child(0).isCalendarInterval()
              ? JSON
              : requireNonNull(withOid(of(type.child(0)).arrayOid));
    };
  }

  /** A decimal's digits in one number, as PostgreSQL packs them; -1 for any other type. */
  public static int modifier(DataType type) {
    DataType value = type.kind() == Kind.LIST ? type.child(0) : type;
    return value.kind() == Kind.DECIMAL && !value.equals(DataType.OPEN_DECIMAL)
        ? (value.precision() << 16 | value.scale()) + MODIFIER_OFFSET
        : -1;
  }

  /** As {@link #dataType}, but it keeps OIDs apart. */
  public DataType describedType() {
    return equals(OID)
        ? ObjectIdValues.TYPE
        : OID.equals(element) ? ObjectIdValues.LIST : dataType();
  }

  /** The type that holds its values. Those that Winnow lacks are text. */
  public DataType dataType() {
    return switch (name) {
      case "bool" -> DataType.BOOLEAN;
      case "bytea" -> DataType.BINARY;
      case "uuid" -> DataType.UUID;
      case "int2" -> DataType.SMALLINT;
      case "int4" -> DataType.INTEGER;
      case "int8", "oid" -> DataType.BIGINT;
      case "float4" -> DataType.REAL;
      case "float8" -> DataType.DOUBLE;
      case "numeric" -> DataType.decimal(38, 9);
      case "date" -> DataType.DATE;
      case "time" -> DataType.ticks(Kind.TIME, 6);
      case "timestamp" -> DataType.ticks(Kind.TIMESTAMP, 6);
      case "timestamptz" -> DataType.ticks(Kind.TIMESTAMP_TZ, 6);
      case "interval" -> DataType.ticks(Kind.DURATION, 6);
      default -> element != null ? DataType.list(element.dataType()) : DataType.TEXT;
    };
  }

  /** The most characters that a value may have; null if the modifier sets none. */
  @Nullable Long maxLength(long modifier) {
    return modifier >= MODIFIER_OFFSET && sqlName.startsWith("character")
        ? Long.valueOf(modifier - MODIFIER_OFFSET)
        : null;
  }

  /** In digits for a numeric, and in bits for other numbers; null for the rest. */
  @Nullable Long precision(long modifier) {
    Kind kind = dataType().kind();
    if (kind == Kind.DECIMAL) {
      return modifier < MODIFIER_OFFSET ? null : Long.valueOf((modifier - MODIFIER_OFFSET) >> 16);
    }
    return kind.isNumeric()
        ? Long.valueOf(
            kind == Kind.REAL ? 24 : kind == Kind.DOUBLE ? 53 : (long) length * Byte.SIZE)
        : null;
  }

  /** The digits of a second's fraction; null for a type that is not about time. */
  @Nullable Long fractionDigits() {
    return category == 'D' || category == 'T' ? Long.valueOf(equals(DATE) ? 0 : 6) : null;
  }

  /** Null unless it is an exact number. */
  @Nullable Long scale(long modifier) {
    if (equals(NUMERIC) && modifier >= MODIFIER_OFFSET) {
      return (modifier - MODIFIER_OFFSET) & 0xFFFF;
    }
    return dataType().kind().isInteger() ? Long.valueOf(0) : null;
  }

  /** As {@code format_type} writes it. */
  String format(long modifier) {
    if (element != null) {
      return element.format(modifier) + "[]";
    } else if (equals(NUMERIC) && scale(modifier) != null) {
      return "numeric(" + precision(modifier) + "," + scale(modifier) + ")";
    }
    return maxLength(modifier) != null ? sqlName + "(" + maxLength(modifier) + ")" : sqlName;
  }

  /** The name of its function that ends in "in", "out", "recv" or "send". */
  String function(String role) {
    return element != null
        ? "array_" + role
        : name + ("DTU".indexOf(category) >= 0 || equals(NUMERIC) ? "_" : "") + role;
  }
}
