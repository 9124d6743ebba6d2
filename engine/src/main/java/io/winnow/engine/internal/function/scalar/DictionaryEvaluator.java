package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import java.util.BitSet;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Computes a function of one text column once for each dictionary entry, where it has few. */
public final class DictionaryEvaluator implements Evaluator {
  /** The results are for each entry and then for NULL; null if any of those fails. */
  private record Computed(Column dictionary, @Nullable Vector results) {}

  private final Evaluator perRow;
  private final int columnIndex;
  private volatile @Nullable Computed latest;

  private DictionaryEvaluator(Evaluator perRow, int columnIndex) {
    this.perRow = perRow;
    this.columnIndex = columnIndex;
  }

  public static Evaluator wrap(Expr expr, Evaluator perRow) {
    if (expr.operands().isEmpty() || perRow instanceof ConstantEvaluator) {
      return perRow;
    }
    BitSet columns = new BitSet();
    Exprs.collectColumns(expr, columns);
    return columns.cardinality() == 1 && readsText(expr) && Exprs.isDeterministic(expr)
        ? new DictionaryEvaluator(perRow, columns.nextSetBit(0))
        : perRow;
  }

  private static boolean readsText(Expr expr) {
    for (Expr operand : expr.operands()) {
      if (readsText(operand)) {
        return true;
      }
    }
    return expr instanceof Expr.ColumnRef && expr.type().kind() == Kind.TEXT;
  }

  @Override
  public Vector evaluate(Block block, int[] rows, int count) {
    if (!(block.column(columnIndex) instanceof DictionaryColumn column)) {
      return perRow.evaluate(block, rows, count);
    }
    Vector results = results(column.dictionary(), count);
    if (results == null) {
      return perRow.evaluate(block, rows, count);
    }
    int[] codes = new int[column.size()];
    column.readCodes(codes);
    int[] entries = new int[count];
    for (int i = 0; i < count; i++) {
      int code = codes[rows[i]];
      entries[i] = code < 0 ? results.size() - 1 : code;
    }
    return results.gather(entries, count);
  }

  @SuppressWarnings("ReferenceEquality") // A dictionary's identity stands for its entries.
  private @Nullable Vector results(Column dictionary, int rowCount) {
    Computed computed = latest;
    if (computed == null || computed.dictionary != dictionary) {
      if (dictionary.size() > rowCount / 2) {
        return null;
      }
      computed = new Computed(dictionary, compute(dictionary));
      latest = computed;
    }
    return computed.results;
  }

  private @Nullable Vector compute(Column dictionary) {
    int size = dictionary.size() + 1;
    int[] rows = Vectors.allRows(size);
    VectorMerger entries = new VectorMerger(dictionary.type(), size);
    entries.put(dictionary.toVector(), rows, size - 1);
    Block block = new VectorBlock(size, Collections.nCopies(columnIndex + 1, entries.build()));
    try {
      return perRow.evaluate(block, rows, size);
    } catch (ValueException e) {
      // No row may need the entry that failed.
      return null;
    }
  }
}
