package io.winnow.sql.internal.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The words that shape a query. Every other keyword is one only where the grammar expects it. */
public final class Keywords {
  private static final List<String> RESERVED =
      List.of(
          """
          ALL AND ANY ARRAY AS ASC ASYMMETRIC BETWEEN BOTH BY CASE CAST CROSS CURRENT_CATALOG \
          CURRENT_DATE CURRENT_ROLE CURRENT_SCHEMA CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER DESC \
          DISTINCT ELSE END ESCAPE EXCEPT EXISTS FALSE FETCH FOR FROM FULL GROUP HAVING ILIKE IN INNER \
          INTERSECT IS JOIN LATERAL LEADING LEFT LIKE LIMIT LOCALTIME LOCALTIMESTAMP NATURAL NOT NULL \
          OFFSET ON OR ORDER QUALIFY RIGHT RLIKE SELECT SESSION_USER SIMILAR SOME SYMMETRIC TABLE THEN TO \
          TRAILING TRUE UNION USING VALUES WHEN WHERE WINDOW WITH"""
              .split(" "));
  private static final Set<String> RESERVED_SET = new HashSet<>(RESERVED);

  private Keywords() {}

  /** The words that need quotes to be names. */
  public static List<String> reservedWords() {
    return RESERVED;
  }

  static boolean isReserved(String upperCaseWord) {
    return RESERVED_SET.contains(upperCaseWord);
  }
}
