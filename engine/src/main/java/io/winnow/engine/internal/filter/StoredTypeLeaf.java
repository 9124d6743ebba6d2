package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.WidenedColumn;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.kernel.CompiledLeaf;
import io.winnow.engine.internal.kernel.Kernel;
import io.winnow.engine.internal.kernel.KernelScratch;
import io.winnow.engine.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A test of a column against constants, where some files hold the column in another type. The
 * constants are restated in each file's type, so that its values are tested as they lie.
 */
final class StoredTypeLeaf implements CompiledLeaf {
  private final Expr leaf;
  private final Expr.InSet test;
  private final int column;
  private final CompiledLeaf plain;
  private final Map<DataType, CompiledLeaf> byStoredType = new ConcurrentHashMap<>();

  private record StoredBlock(Column stored) implements Block {
    @Override
    public int rowCount() {
      return stored.size();
    }

    @Override
    public Column column(int index) {
      return stored;
    }
  }

  private StoredTypeLeaf(Expr leaf, Expr.InSet test, int column) {
    this.leaf = leaf;
    this.test = test;
    this.column = column;
    this.plain = Kernels.compile(leaf);
  }

  /** Any leaf, for the blocks of the table if there is one. */
  static CompiledLeaf compile(Expr leaf, @Nullable Table table) {
    return table != null
            && (Exprs.isCall(leaf, Op.NOT) ? leaf.operands().get(0) : leaf)
                instanceof Expr.InSet test
            && test.operand() instanceof Expr.ColumnRef column
            && table.isWidened(column.index())
        ? new StoredTypeLeaf(leaf, test, column.index())
        : Kernels.compile(leaf);
  }

  private CompiledLeaf restated(DataType stored) {
    List<ValueSet.Range> ranges = new ArrayList<>();
    for (ValueSet.Range range : test.values().ranges()) {
      ExactBounds.convert(range, test.values().type(), stored, ranges);
    }
    Expr member = new Expr.InSet(new Expr.ColumnRef(column, stored), ValueSet.of(stored, ranges));
    return Kernels.compile(Exprs.isCall(leaf, Op.NOT) ? Exprs.test(Op.NOT, member) : member);
  }

  @Override
  public Kernel newKernel(KernelScratch scratch) {
    Kernel plainKernel = plain.newKernel(scratch);
    Map<DataType, Kernel> kernels = new HashMap<>();
    return (block, input, inputCount, passed) -> {
      if (block.column(column) instanceof WidenedColumn widened) {
        Column stored = widened.stored();
        kernels
            .computeIfAbsent(
                stored.type(),
                type -> byStoredType.computeIfAbsent(type, this::restated).newKernel(scratch))
            .select(new StoredBlock(stored), input, inputCount, passed);
      } else {
        plainKernel.select(block, input, inputCount, passed);
      }
    };
  }

  @Override
  public double estimatedNanosPerRow() {
    return plain.estimatedNanosPerRow();
  }

  @Override
  public boolean isSpecialised() {
    return plain.isSpecialised();
  }
}
