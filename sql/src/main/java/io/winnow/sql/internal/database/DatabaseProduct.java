package io.winnow.sql.internal.database;

import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.dialect.H2SqlDialect;
import org.apache.calcite.sql.dialect.MysqlSqlDialect;
import org.apache.calcite.sql.dialect.PostgresqlSqlDialect;

/** The databases that need more than plain JDBC. */
enum DatabaseProduct {
  POSTGRESQL,
  H2,
  MYSQL,
  OTHER;

  static DatabaseProduct of(SqlDialect dialect) {
    return dialect instanceof PostgresqlSqlDialect
        ? POSTGRESQL
        : dialect instanceof H2SqlDialect ? H2 : dialect instanceof MysqlSqlDialect ? MYSQL : OTHER;
  }

  /**
   * Whether it is known to read the standard's literals of dates, and to ignore a CHAR's padding.
   */
  boolean isStandard() {
    return this == POSTGRESQL || this == H2;
  }
}
