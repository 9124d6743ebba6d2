package io.winnow.engine.internal.filter;

import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.expr.ValueSet.Range;
import io.winnow.engine.internal.text.LikePattern;
import io.winnow.engine.internal.text.Outline;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges a leaf by the statistics of its one column. Only leaves that cannot fail have one. */
sealed interface StatisticsPredicate {
  int column();

  BlockVerdict judge(ColumnStatistics statistics);

  /** Null if statistics can tell nothing about the leaf. */
  static @Nullable StatisticsPredicate of(Expr leaf) {
    boolean negated = Exprs.isCall(leaf, Op.NOT);
    Expr test = negated ? leaf.operands().get(0) : KeySet.resolve(leaf);
    if (test.operands().isEmpty() || !(test.operands().get(0) instanceof Expr.ColumnRef column)) {
      return null;
    }
    if (Exprs.isCall(test, Op.IS_NULL)) {
      return new Nulls(column.index(), !negated);
    }
    Values values = null;
    if (test instanceof Expr.InSet set) {
      values = new Values(column.index(), set.values(), set.values());
    } else if (test instanceof Expr.InKeys in) {
      values = Values.ofKeys(column, in.keys());
    } else if (test instanceof Expr.Call call && column.type().kind() == Kind.TEXT) {
      values = Values.ofPattern(column, call);
    }
    return values != null && negated ? values.negated() : values;
  }

  /** IS NULL, or IS NOT NULL. */
  record Nulls(int column, boolean wanted) implements StatisticsPredicate {
    @Override
    public BlockVerdict judge(ColumnStatistics statistics) {
      boolean allNull = statistics.nullCount() == statistics.rowCount();
      if (!allNull && statistics.nullCount() > 0) {
        return BlockVerdict.SOME;
      }
      return allNull == wanted ? BlockVerdict.ALL : BlockVerdict.NONE;
    }
  }

  /** A leaf that passes every value in {@code certain}, and none outside {@code possible}. */
  record Values(int column, ValueSet certain, ValueSet possible) implements StatisticsPredicate {
    @Override
    public BlockVerdict judge(ColumnStatistics statistics) {
      if (statistics.nullCount() == statistics.rowCount()
          || !possible.containsAny(statistics.minimum(), statistics.maximum())) {
        return BlockVerdict.NONE;
      }
      return statistics.nullCount() == 0
              && certain.containsAll(statistics.minimum(), statistics.maximum())
          ? BlockVerdict.ALL
          : BlockVerdict.SOME;
    }

    private Values negated() {
      return new Values(column, possible.complement(), certain.complement());
    }

    private static Values within(Expr.ColumnRef column, Range range, boolean exact) {
      ValueSet possible = ValueSet.of(column.type(), List.of(range));
      ValueSet certain = exact ? possible : new ValueSet(column.type(), List.of());
      return new Values(column.index(), certain, possible);
    }

    private static @Nullable Values ofKeys(Expr.ColumnRef column, KeySet keys) {
      Kind kind = column.type().kind();
      return kind.isInteger() || kind.hasTicks() || kind == Kind.DATE
          ? within(column, new Range(keys.minimum(), true, keys.maximum(), true), false)
          : null;
    }

    private static @Nullable Values ofPattern(Expr.ColumnRef column, Expr.Call call) {
      List<String> texts = new ArrayList<>();
      for (Expr operand : call.operands().subList(1, call.operands().size())) {
        if (!(operand instanceof Expr.Literal literal && literal.value() instanceof String text)) {
          return null;
        }
        texts.add(text);
      }
      if (call.op() == Op.STARTS_WITH) {
        return ofPrefix(column, texts.get(0), true);
      }
      if (call.op() != Op.LIKE) {
        return null;
      }
      try {
        Outline outline =
            LikePattern.compile(texts.get(0), texts.size() > 1 ? texts.get(1) : "").outline();
        return ofPrefix(
            column,
            new String(outline.prefix(), StandardCharsets.UTF_8),
            outline.exact() && outline.middles().isEmpty() && outline.suffix().length == 0);
      } catch (ValueException malformed) {
        return null;
      }
    }

    private static @Nullable Values ofPrefix(Expr.ColumnRef column, String prefix, boolean exact) {
      if (prefix.isEmpty()) {
        return null;
      }
      int last = prefix.codePointBefore(prefix.length());
      if (last == Character.MAX_CODE_POINT || last == Character.MIN_SURROGATE - 1) {
        return null;
      }
      String next =
          prefix.substring(0, prefix.length() - Character.charCount(last))
              + Character.toString(last + 1);
      return within(column, new Range(prefix, true, next, false), exact);
    }
  }
}
