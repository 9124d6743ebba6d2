package io.winnow.test.differential;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** How many column blocks some queries read, and how many of those came from the cache. */
record CacheUse(long blocks, long cachedBlocks) {
  static final CacheUse NONE = new CacheUse(0, 0);

  /** Runs the query under EXPLAIN ANALYZE. */
  static CacheUse of(Connection connection, String sql) throws SQLException {
    CacheUse use = NONE;
    try (Statement statement = connection.createStatement();
        ResultSet lines = statement.executeQuery("EXPLAIN ANALYZE " + sql)) {
      while (lines.next()) {
        if (lines.getString("plan").startsWith("Column blocks from the cache")) {
          use = use.plus(new CacheUse(lines.getLong("rows_in"), lines.getLong("rows_out")));
        }
      }
    }
    return use;
  }

  CacheUse plus(CacheUse other) {
    return new CacheUse(blocks + other.blocks, cachedBlocks + other.cachedBlocks);
  }

  /** NaN if nothing was read. */
  double share() {
    return (double) cachedBlocks / blocks;
  }
}
