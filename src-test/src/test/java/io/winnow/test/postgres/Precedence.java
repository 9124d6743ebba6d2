package io.winnow.test.postgres;

/** PostgreSQL's levels, from the loosest. */
enum Precedence {
  OR,
  AND,
  NOT,
  IS,
  COMPARISON,
  RANGE,
  OTHER,
  SUM,
  PRODUCT,
  POWER,
  ZONE,
  SIGN,
  CAST,
  ATOM;

  /** The loosest level that an operand can have without parentheses. */
  Precedence ofOperand(boolean isLeft) {
    boolean chains = isLeft ? this != COMPARISON && this != RANGE && this != IS : this == NOT;
    return chains || this == ATOM ? this : values()[ordinal() + 1];
  }
}
