package io.winnow.adapter.internal.option;

/** Which meaning a statement has where Winnow's manual and PostgreSQL's differ. */
public enum Dialect {
  WINNOW,
  POSTGRESQL
}
