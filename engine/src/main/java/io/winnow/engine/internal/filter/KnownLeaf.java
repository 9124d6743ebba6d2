package io.winnow.engine.internal.filter;

import io.winnow.core.internal.table.LeafKey;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.function.JsonReading;
import io.winnow.engine.internal.function.Quantifier;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A test of a tree whose answers may be known already.
 *
 * @param shared where other trees of the statement leave theirs
 * @param key under which earlier queries did
 */
record KnownLeaf(int test, SharedLeaves.@Nullable Leaf shared, @Nullable LeafKey key) {
  /** Recalling a row takes a small part of this. */
  private static final double COSTLY_NANOS_PER_ROW = 2;

  /** Each takes 16 KB in every thread. */
  private static final int MAX_KEPT = 64;

  private static final int MAX_KEY_BYTES = 1 << 16;
  private static final int NODE_BYTES = 100;

  /** Hashing an expression walks all of it. */
  private record HashedExpr(Expr expr, int hash) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof HashedExpr test && hash == test.hash && expr.equals(test.expr);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  static List<KnownLeaf> of(
      CompiledLeaves tests,
      Function<Expr, SharedLeaves.@Nullable Leaf> sharing,
      Settings settings) {
    List<KnownLeaf> leaves = new ArrayList<>();
    int room = settings.reuseFilters() && settings.strategy() == FilterStrategy.AUTO ? MAX_KEPT : 0;
    for (int test = 0; test < tests.count(); test++) {
      SharedLeaves.Leaf shared = sharing.apply(tests.expr(test));
      LeafKey key =
          room > 0 && tests.guessedNanosPerRow()[test] >= COSTLY_NANOS_PER_ROW
              ? keyOf(tests.expr(test))
              : null;
      room -= key == null ? 0 : 1;
      if (shared != null || key != null) {
        leaves.add(new KnownLeaf(test, shared, key));
      }
    }
    return leaves;
  }

  /**
   * Parameters, the time, the zone and the dialect's meanings are all written into an expression.
   */
  private static @Nullable LeafKey keyOf(Expr test) {
    long bytes = keyBytes(test);
    if (bytes > MAX_KEY_BYTES) {
      return null;
    }
    BitSet columns = new BitSet();
    Exprs.collectColumns(test, columns);
    return new LeafKey(
        new HashedExpr(test, test.hashCode()), columns.stream().boxed().toList(), bytes);
  }

  /** Past the limit if the row alone does not decide the value. */
  private static long keyBytes(Expr expr) {
    boolean isBuiltIn =
        !(expr instanceof Expr.Foreign call)
            || (call.function() instanceof JsonReading reading
                && reading.general() instanceof JavaFunction)
            || call.function() instanceof Quantifier;
    if (!isBuiltIn
        || Exprs.isVolatile(expr)
        || expr instanceof Expr.InKeys
        || expr.type().kind() == Kind.OTHER) {
      return MAX_KEY_BYTES + 1;
    }
    long bytes = NODE_BYTES;
    if (expr instanceof Expr.Literal literal) {
      bytes += sizeOf(literal.value());
    } else if (expr instanceof Expr.InSet in) {
      bytes +=
          in.values().ranges().stream()
              .mapToLong(range -> NODE_BYTES + sizeOf(range.low()) + sizeOf(range.high()))
              .sum();
    }
    for (int i = 0; i < expr.operands().size() && bytes <= MAX_KEY_BYTES; i++) {
      bytes += keyBytes(expr.operands().get(i));
    }
    return bytes;
  }

  private static long sizeOf(@Nullable Object value) {
    if (value instanceof List<?> parts) {
      return parts.stream().mapToLong(part -> NODE_BYTES + sizeOf(part)).sum();
    }
    return value instanceof String text
        ? text.length()
        : value instanceof Binary binary ? binary.bytes().length : 0;
  }
}
