package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.adapter.internal.types.WinnowTypeFactory;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.sql.internal.catalog.SystemCatalog;
import io.winnow.sql.internal.parse.Limits;
import io.winnow.sql.internal.parse.StatementException;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** What all parts of one statement's binding share. For one thread. */
final class Compilation {
  /** Leaves room for the query around a chain of the stated length. */
  private static final int MAX_HEIGHT = Limits.CHAIN + 10;

  private static final int STEPS_BETWEEN_CHECKS = 256;

  private final TermFactory terms;
  private final AlgebraFactory algebra;
  private final StatementParameters parameters;
  private final Coercions coercions;
  private final StatementCatalog catalog;
  private final Dialect dialect;
  private final Cancellation cancellation;
  private int steps;
  private final IdentityHashMap<SqlNode, BitSet> levelsRead = new IdentityHashMap<>();
  private boolean isInTrial;
  private int depth;
  private boolean hasSetReturningCalls;

  /** Of the tallest chain of queries and joins under the one that is being bound. */
  private int height;

  Compilation(
      CalciteSchema root,
      SystemCatalog system,
      RelDataTypeFactory types,
      int parameterCount,
      List<DataType> declaredTypes,
      @Nullable List<Expr.Literal> values,
      Cancellation cancellation) {
    this.terms = new TermFactory(types);
    this.algebra = new AlgebraFactory(terms);
    this.parameters = new StatementParameters(terms, parameterCount, declaredTypes, values);
    this.coercions = new Coercions(terms, parameters);
    this.catalog = new StatementCatalog(root, system, types, cancellation);
    this.dialect = WinnowTypeFactory.dialectOf(types);
    this.cancellation = cancellation;
  }

  TermFactory terms() {
    return terms;
  }

  AlgebraFactory algebra() {
    return algebra;
  }

  StatementParameters parameters() {
    return parameters;
  }

  Coercions coercions() {
    return coercions;
  }

  StatementCatalog catalog() {
    return catalog;
  }

  Dialect dialect() {
    return dialect;
  }

  Cancellation cancellation() {
    return cancellation;
  }

  /** Counts a small piece of work, and now and then throws if the query must stop. */
  void step() {
    if (++steps % STEPS_BETWEEN_CHECKS == 0) {
      cancellation.check();
    }
  }

  /** Each query and join adds to it, since even those side by side may be planned as a chain. */
  void deepen(int levels) {
    depth += levels;
  }

  void noteSetReturningCall() {
    hasSetReturningCalls = true;
  }

  /** Spares all other statements the search for them. */
  boolean hasSetReturningCalls() {
    return hasSetReturningCalls;
  }

  int depth() {
    return depth;
  }

  /**
   * Runs a binding of a sub-query only to learn which of the levels around it it reads. Trials in a
   * trial would double at each level, so each of those runs once.
   */
  BitSet asTrial(SqlNode query, Supplier<BitSet> binding) {
    boolean isNested = isInTrial;
    BitSet known = isNested ? levelsRead.get(query) : null;
    if (known != null) {
      return known;
    }
    BitSet levels = new BitSet();
    isInTrial = true;
    try {
      measureApart(() -> levels.or(binding.get()));
    } finally {
      isInTrial = isNested;
    }
    levelsRead.put(query, levels);
    return levels;
  }

  /** Starts to measure a query. The result goes to {@link #leave}. */
  int enter() {
    cancellation.check();
    int outer = height;
    height = 0;
    return outer;
  }

  /** Notes that the query that is being measured reads one of the given height. */
  void reads(int otherHeight) {
    height = Math.max(height, otherHeight);
  }

  /** The height of the query that ends here, which is one level above all that it reads. */
  int leave(int outer, SqlNode query) {
    deepen(1);
    int own = height + 1;
    if (own > MAX_HEIGHT) {
      throw tooTall(query);
    }
    height = Math.max(outer, own);
    return own;
  }

  /** For a WITH query, which adds to a height only where it is read. */
  int measureApart(Runnable binding) {
    int outer = enter();
    binding.run();
    int own = height;
    height = outer;
    return own;
  }

  static StatementException tooTall(SqlNode query) {
    return Limits.exceeded(
        query.getParserPosition(), Limits.CHAIN, "joins and queries that each read the one before");
  }
}
