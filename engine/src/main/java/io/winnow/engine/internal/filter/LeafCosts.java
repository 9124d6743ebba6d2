package io.winnow.engine.internal.filter;

import io.winnow.core.internal.table.ColumnForm;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.kernel.CompiledLeaf;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A first guess at a leaf's time for each row, from the forms that its columns have in a table. */
final class LeafCosts {
  /** A pass over bit planes, as a share of a pass over stored numbers. */
  private static final double SLICED_SHARE = 0.35;

  /** Whatever the leaf is, it runs once for each entry, and each row only has its code tested. */
  private static final double CODED_NANOS = 0.3;

  /** Less than decompressing takes, since a buffer is often decompressed whatever the order. */
  private static final double DECOMPRESSED_NUMBER_NANOS = 0.5;

  private static final double DECOMPRESSED_TEXT_NANOS = 5;

  private final @Nullable Table table;
  private final Map<Integer, ColumnForm> forms = new HashMap<>();

  /** With no table, all columns count as stored. */
  LeafCosts(@Nullable Table table) {
    this.table = table;
  }

  double nanosPerRow(Expr leaf, CompiledLeaf compiled) {
    double nanos = compiled.estimatedNanosPerRow();
    if (table == null) {
      return nanos;
    }
    BitSet columns = new BitSet();
    Exprs.collectColumns(leaf, columns);
    boolean sliced = compiled.isSpecialised() && !(KeySet.resolve(leaf) instanceof Expr.InKeys);
    double decompressionNanos = 0;
    for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
      ColumnForm form = forms.computeIfAbsent(column, table::form);
      if (form == ColumnForm.CODED && columns.cardinality() == 1 && Exprs.isDeterministic(leaf)) {
        return CODED_NANOS;
      }
      if (form == ColumnForm.COMPRESSED) {
        Kind kind = table.fields().get(column).type().kind();
        decompressionNanos +=
            kind == Kind.TEXT || kind == Kind.BINARY
                ? DECOMPRESSED_TEXT_NANOS
                : DECOMPRESSED_NUMBER_NANOS;
      }
      sliced &= form == ColumnForm.SLICED;
    }
    return sliced && computesNothing(leaf) ? nanos * SLICED_SHARE : nanos + decompressionNanos;
  }

  /** Whether the cache holds most of each column of the leaves so far. */
  boolean meetsOnlyCachedColumns() {
    return table != null && forms.values().stream().allMatch(ColumnForm::isCached);
  }

  private static boolean computesNothing(Expr leaf) {
    return Exprs.isCall(leaf, Op.NOT)
        ? computesNothing(leaf.operands().get(0))
        : leaf.operands().stream().allMatch(Expr.ColumnRef.class::isInstance);
  }
}
