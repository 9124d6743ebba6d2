package io.winnow.sql.internal.parse;

/** PostgreSQL's levels of operators, from the loosest to the tightest. */
enum Precedence {
  /** An open parenthesis, or a BETWEEN that waits for its AND: nothing reaches past it. */
  BRACKET,
  OR,
  AND,
  NOT,
  IS,
  COMPARISON,
  /** Also BETWEEN, IN and SIMILAR TO. */
  LIKE,
  /** Every symbol with no level of its own, such as {@code ||}, {@code &} and {@code ->}. */
  OTHER,
  SUM,
  PRODUCT,
  POWER,
  AT_TIME_ZONE,
  SIGN
}
