package io.winnow.adapter.internal.rel;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.planner.internal.decorrelate.RepeatedQuery;
import io.winnow.planner.internal.logical.Relation;
import java.util.IdentityHashMap;
import java.util.function.Supplier;

/** Gives each reader of a WITH query a copy of it, or else the rows of one run. */
final class WithTranslator {
  /** A large query that reads an outer row cannot be run once, and its copies can multiply. */
  private static final int MAX_LARGE_COPIES = 1000;

  private final RelTranslator translator;
  private final IdentityHashMap<WithQuery, Supplier<Relation>> shared = new IdentityHashMap<>();
  private int largeCopies;

  WithTranslator(RelTranslator translator) {
    this.translator = translator;
  }

  /**
   * @param mayRepeat whether the reader is in a sub-query, which can run many times
   */
  Relation read(WithQuery query, boolean mayRepeat) {
    Supplier<Relation> reader = shared.get(query);
    if (reader != null) {
      return reader.get();
    }
    Relation copy = translator.translate(query.getInput());
    if (query.readers() == 1 && !mayRepeat) {
      return copy;
    }
    RepeatedQuery repeated = new RepeatedQuery(copy);
    boolean isReadOnce = query.readers() == 1 && repeated.isDeterministic();
    if (!isReadOnce && repeated.isWorthSharing()) {
      reader = repeated.share(translator.environment());
      shared.put(query, reader);
      return reader.get();
    }
    if (!isReadOnce && !repeated.canBeCopied() && ++largeCopies > MAX_LARGE_COPIES) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          "Large WITH queries that read an outer row are read more often than the limit of 1,000.");
    }
    return copy;
  }
}
