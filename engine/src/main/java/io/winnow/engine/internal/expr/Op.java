package io.winnow.engine.internal.expr;

import org.jspecify.annotations.Nullable;

/**
 * The operators, and the functions that planners and translations build with. Unless noted, the
 * result is NULL when an operand is, the meaning is PostgreSQL's, and a result that does not fit
 * the call's type is an error. Positions count code points from 1.
 */
public enum Op {
  /** Any number of operands. One that fails matters only if the others leave the row undecided. */
  AND,
  OR,
  NOT,
  /** Never NULL, nor are the next three. */
  IS_NULL,
  IS_TRUE,
  IS_FALSE,
  NOT_DISTINCT,
  /**
   * The six comparisons are exact across any two numeric types, across DATE and TIMESTAMP of any
   * scale, and across scales of one kind. Other operands have the same type.
   */
  EQUAL,
  NOT_EQUAL,
  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL,
  /** (x, literal, ...): the OR of equalities. */
  IN,
  /**
   * (when, then, ..., else), evaluated only for the rows that reach each. Branches have its type.
   */
  CASE,
  /** Lazy like CASE. Operands have its type. */
  COALESCE,
  /** NULL operands are passed over. Operands have its type. */
  GREATEST,
  LEAST,
  /**
   * To the call's type. Where TIMESTAMP_TZ meets a type without a zone, a second operand names the
   * zone as a text literal; without it, UTC.
   */
  CAST,
  /** As CAST, but NULL where that fails. */
  TRY_CAST,
  /** (x): NULL for the rows for which x fails. */
  TRY,

  /**
   * Any two numeric types. ADD and SUBTRACT also take a date, time or timestamp and then an
   * interval, a DATE and then an integer, or two intervals; SUBTRACT two dates (days) or two
   * timestamps (DURATION). MULTIPLY and DIVIDE also take an interval and then a number.
   */
  ADD,
  SUBTRACT,
  MULTIPLY,
  /** An integer result is cut towards zero, a DECIMAL one rounded half away from zero. */
  DIVIDE,
  MODULO,
  NEGATE,
  ABS,
  SIGN,
  FLOOR,
  CEIL,
  /** (x) or (x, digits). */
  ROUND,
  TRUNCATE,
  /** (x) of a floating-point value, with a half going to the even neighbour. */
  ROUND_EVEN,
  /** DOUBLE operands, for this and the next four. */
  POWER,
  SQRT,
  EXP,
  LN,
  LOG10,
  LOWER,
  UPPER,
  CHAR_LENGTH,
  OCTET_LENGTH,
  /** Any number of text operands, or of binary ones. */
  CONCAT,
  /** (text, start) or (text, start, length). */
  SUBSTRING,
  /** (text, count). */
  LEFT,
  RIGHT,
  /** (text, characters to remove). */
  TRIM,
  LTRIM,
  RTRIM,
  /** (needle, text). */
  POSITION,
  /** (text, from, to). */
  REPLACE,
  REVERSE,
  /** (text, part). */
  STARTS_WITH,
  ENDS_WITH,
  /** (text, pattern) with no escape character, or (text, pattern, escape). */
  LIKE,
  ILIKE,
  SIMILAR,
  /** (text, pattern) or (text, pattern, flags): whether the pattern matches anywhere. */
  REGEXP_LIKE,
  /**
   * (text, pattern): the first match, or its first group if it has one; NULL if none. A third
   * operand names the group, with 0 for the whole match.
   */
  REGEXP_EXTRACT,
  /**
   * (text, pattern, flags): a list with the first match, or with all under the flag g. A match is
   * the list of its groups, or of itself if there are none.
   */
  REGEXP_MATCHES,
  /** (text, pattern, replacement) for the first match, or with flags, where g means all. */
  REGEXP_REPLACE,
  /**
   * (unit, x) of a DATE, TIME, TIMESTAMP or interval. The unit is a text literal: MILLENNIUM,
   * CENTURY, DECADE, YEAR, ISOYEAR, QUARTER, MONTH, WEEK, DAY, DOW, ISODOW, DOY, HOUR, MINUTE,
   * SECOND, MILLISECOND, MICROSECOND, NANOSECOND or EPOCH. An integer result is rounded down.
   */
  EXTRACT,
  /** (unit, x): the start of the unit that holds a DATE, TIME or TIMESTAMP. */
  DATE_TRUNC,
  /** (struct, position from 0 as a literal). */
  FIELD,
  /** (list, position from 1) or (map, key); NULL when there is none. */
  ITEM,
  CARDINALITY;

  /** Whether it computes an operand only for some rows. The others are entries in the registry. */
  public boolean isLazy() {
    return this == AND || this == OR || this == CASE || this == COALESCE || this == TRY;
  }

  /** What SQL writes between the operands; null if it writes them another way. */
  public @Nullable String symbol() {
    return switch (this) {
      case AND, OR, LIKE, ILIKE -> name();
      case SIMILAR -> "SIMILAR TO";
      case NOT_DISTINCT -> "IS NOT DISTINCT FROM";
      case EQUAL -> "=";
      case NOT_EQUAL -> "<>";
      case LESS -> "<";
      case LESS_OR_EQUAL -> "<=";
      case GREATER -> ">";
      case GREATER_OR_EQUAL -> ">=";
      case ADD -> "+";
      case SUBTRACT -> "-";
      case MULTIPLY -> "*";
      case DIVIDE -> "/";
      case MODULO -> "%";
      case CONCAT -> "||";
      default -> null;
    };
  }
}
