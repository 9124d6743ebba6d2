package io.winnow.jdbc.internal.metadata;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.jdbc.internal.JdbcType;
import io.winnow.jdbc.internal.result.FixedRows;
import io.winnow.jdbc.internal.result.JdbcObjects;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The types that a query can name, and the casts between them. */
final class TypeListing {
  private static final List<DataType> WIDEST =
      List.of(
          DataType.BOOLEAN,
          DataType.TINYINT,
          DataType.SMALLINT,
          DataType.INTEGER,
          DataType.BIGINT,
          DataType.REAL,
          DataType.DOUBLE,
          DataType.decimal(38, 38),
          DataType.TEXT,
          DataType.BINARY,
          DataType.DATE,
          DataType.ticks(Kind.TIME, 9),
          DataType.ticks(Kind.TIMESTAMP, 9),
          DataType.ticks(Kind.TIMESTAMP_TZ, 9),
          DataType.ticks(Kind.DURATION, 9),
          DataType.MONTHS);

  private TypeListing() {}

  static FixedRows rows(JdbcObjects objects) {
    FixedRows rows = MetadataListing.TYPES.newRows();
    WIDEST.stream()
        .sorted(Comparator.comparingInt(type -> objects.describe(type).code()))
        .forEach(type -> add(rows, type, objects.describe(type)));
    return rows;
  }

  /** Takes {@link Types} codes. */
  static boolean canCast(int fromCode, int toCode) {
    DataType from = typeOf(fromCode);
    DataType to = typeOf(toCode);
    return from != null && to != null && Evaluators.canCast(from, to);
  }

  private static @Nullable DataType typeOf(int code) {
    return WIDEST.stream()
        .filter(type -> code != Types.OTHER && JdbcType.of(type).code() == code)
        .findFirst()
        .orElse(null);
  }

  private static void add(FixedRows rows, DataType type, JdbcType jdbc) {
    Kind kind = type.kind();
    String prefix =
        switch (kind) {
          case TEXT -> "'";
          case BINARY -> "X'";
          case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ -> jdbc.name() + " '";
          default -> null;
        };
    rows.add(
        jdbc.name(),
        jdbc.code(),
        jdbc.precision(),
        prefix,
        prefix == null ? null : "'",
        kind == Kind.DECIMAL ? "precision,scale" : kind.hasTicks() ? "precision" : null,
        DatabaseMetaData.typeNullable,
        kind == Kind.TEXT,
        kind == Kind.TEXT ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic,
        false,
        kind == Kind.DECIMAL,
        false,
        null,
        0,
        type.scale(),
        null,
        null,
        kind.isNumeric() ? 10 : null);
  }
}
