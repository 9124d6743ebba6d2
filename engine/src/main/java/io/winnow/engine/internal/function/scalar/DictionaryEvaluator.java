package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes a function of one text column once for each dictionary entry, as soon as that is less
 * work than the rows.
 */
public final class DictionaryEvaluator implements Evaluator {
  /** The results are outside the memory limit. */
  private static final int MAX_ENTRIES = 1 << 18;

  private final Evaluator perRow;
  private final int columnIndex;
  private volatile @Nullable Entries latest;

  public DictionaryEvaluator(Evaluator perRow, int columnIndex) {
    this.perRow = perRow;
    this.columnIndex = columnIndex;
  }

  /** The text column whose value alone decides the expression's; -1 if there is none. */
  public static int onlyTextColumn(Expr expr) {
    int found = findColumn(expr, -1);
    return found >= 0 && Exprs.isDeterministic(expr) ? found : -1;
  }

  /** -1 while no column has been seen, and -2 after a second one or one of another type. */
  private static int findColumn(Expr expr, int seen) {
    if (expr instanceof Expr.ColumnRef column) {
      return column.type().kind() == Kind.TEXT && (seen == -1 || seen == column.index())
          ? column.index()
          : -2;
    }
    int found = seen;
    for (int i = 0; i < expr.operands().size() && found != -2; i++) {
      found = findColumn(expr.operands().get(i), found);
    }
    return found;
  }

  @Override
  public Vector evaluate(Block block, int[] rows, int count, Workspace workspace) {
    CodedResults coded = lookUp(block, count, workspace);
    return coded == null
        ? perRow.evaluate(block, rows, count, workspace)
        : coded.at(rows, count, workspace);
  }

  @Override
  public Column evaluateKey(Block block, int[] rows, int count, Workspace workspace) {
    CodedResults coded = lookUp(block, count, workspace);
    return coded == null ? perRow.evaluateKey(block, rows, count, workspace) : coded;
  }

  /** Null if the rows must be computed one by one. */
  @SuppressWarnings("ReferenceEquality") // A dictionary's identity stands for its entries.
  private @Nullable CodedResults lookUp(Block block, int count, Workspace workspace) {
    if (!(block.column(columnIndex) instanceof DictionaryColumn column)
        || column.dictionary().size() > MAX_ENTRIES) {
      return null;
    }
    Entries entries = latest;
    if (entries == null || entries.dictionary != column.dictionary()) {
      entries = new Entries(column.dictionary());
      latest = entries;
    }
    Vector results = entries.resultsFor(count);
    if (results == null) {
      return null;
    }
    int[] codes = workspace.ints(column.size());
    column.readCodes(codes);
    for (int row = 0, size = column.size(), ofNull = results.size(); row < size; row++) {
      codes[row] += (codes[row] >> 31) & ofNull;
    }
    return new CodedResults(results, codes, column.size());
  }

  private final class Entries {
    private final Column dictionary;
    private long rowsSeen;
    private boolean wasTried;
    private @Nullable Vector results;

    Entries(Column dictionary) {
      this.dictionary = dictionary;
    }

    /**
     * For each entry and then for NULL; null while the rows are too few, and if any of those fails.
     */
    synchronized @Nullable Vector resultsFor(int rowCount) {
      rowsSeen += rowCount;
      if (!wasTried && rowsSeen >= 2L * dictionary.size()) {
        wasTried = true;
        results = compute();
      }
      return results;
    }

    private @Nullable Vector compute() {
      int size = dictionary.size();
      List<Vector> parts = new ArrayList<>();
      try {
        for (int from = 0; from < size; from += Block.MAX_ROWS) {
          int[] entries = IntStream.range(from, Math.min(size, from + Block.MAX_ROWS)).toArray();
          parts.add(apply(dictionary.gather(entries, entries.length)));
        }
        parts.add(apply(Vectors.nulls(dictionary.type(), 1)));
      } catch (ValueException e) {
        // No row may need the entry that failed.
        return null;
      }
      VectorBuilder all = new VectorBuilder(parts.get(0).type(), size + 1);
      for (Vector part : parts) {
        for (int row = 0; row < part.size(); row++) {
          all.appendFrom(part, row);
        }
      }
      return all.build();
    }

    private Vector apply(Vector values) {
      Block block = new VectorBlock(values.size(), Collections.nCopies(columnIndex + 1, values));
      return perRow.evaluate(block, Vectors.blockRows(), values.size());
    }
  }
}
