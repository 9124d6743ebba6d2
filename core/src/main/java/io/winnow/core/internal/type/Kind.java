package io.winnow.core.internal.type;

/**
 * The families of SQL types. Each names the Java class of its <em>boxed value</em>, the form that
 * literals and single values take everywhere.
 */
public enum Kind {
  /** Only NULL. */
  NULL,
  /** {@code Boolean}. */
  BOOLEAN,
  /** {@code Long}, as are the next three. */
  TINYINT,
  SMALLINT,
  INTEGER,
  BIGINT,
  /** {@code Double} that a float holds exactly. */
  REAL,
  /** {@code Double}. */
  DOUBLE,
  /** {@code BigDecimal} with the type's scale. */
  DECIMAL,
  /** {@code String}. */
  TEXT,
  /** {@link Binary}. */
  BINARY,
  /** {@code Long}: days since 1970-01-01. */
  DATE,
  /** {@code Long}: ticks since midnight. A tick is 10^-scale seconds. */
  TIME,
  /** {@code Long}: ticks since 1970-01-01 00:00 on a wall clock. */
  TIMESTAMP,
  /** {@code Long}: ticks since 1970-01-01 00:00 UTC; an instant. */
  TIMESTAMP_TZ,
  /** {@code Long}: ticks. SQL's INTERVAL DAY TO SECOND. */
  DURATION,
  /** {@code Long}: months. SQL's INTERVAL YEAR TO MONTH. */
  MONTHS,
  /** {@code List} of the one child's boxed values. */
  LIST,
  /** {@code List} with a boxed value for each child. */
  STRUCT,
  /** {@code List} of entries, each a {@code List} of a key and a value: the two children. */
  MAP,
  /** Any Java object that a function or another source gave. */
  OTHER;

  public boolean isInteger() {
    return this == TINYINT || this == SMALLINT || this == INTEGER || this == BIGINT;
  }

  public boolean isFloating() {
    return this == REAL || this == DOUBLE;
  }

  public boolean isNumeric() {
    return isInteger() || isFloating() || this == DECIMAL;
  }

  /** Whether values count ticks of 10^-scale seconds. */
  public boolean hasTicks() {
    return this == TIME || this == TIMESTAMP || this == TIMESTAMP_TZ || this == DURATION;
  }

  public boolean isNested() {
    return this == LIST || this == STRUCT || this == MAP;
  }
}
