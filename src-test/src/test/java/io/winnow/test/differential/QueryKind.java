package io.winnow.test.differential;

import java.util.function.Function;

/** Every generator, for tests that rerun them all in another setting. */
enum QueryKind {
  FILTER(RandomOperators::filter),
  CONDITIONS(RandomConditions::query),
  EXPRESSION(RandomOperators::expression),
  GROUPING(RandomOperators::grouping),
  TOP_N(RandomOperators::topN),
  WINDOW(RandomOperators::window),
  TWO_TABLES(RandomJoins::twoTables),
  THREE_TABLES(RandomJoins::threeTables),
  JOIN_INSIDE_OR(RandomJoins::joinConditionsInsideAnOr),
  SUB_QUERY(RandomJoins::subQueries),
  NEST(sql -> new RandomRelations(sql, "b", "c").ordered(1 + sql.below(2)));

  private final Function<RandomSql, String> writer;

  QueryKind(Function<RandomSql, String> writer) {
    this.writer = writer;
  }

  /** It reads the tables t and a, which may be large, and b and c, which must be small. */
  Query write(RandomSql sql) {
    return sql.toQuery(writer.apply(sql));
  }
}
