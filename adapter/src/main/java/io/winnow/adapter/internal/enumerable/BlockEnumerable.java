package io.winnow.adapter.internal.enumerable;

import io.winnow.adapter.internal.types.CalciteValues;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.VectorBlock;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.tree.Blocks;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** The engine's rows as Calcite's generated code reads them. */
public final class BlockEnumerable extends AbstractEnumerable<@Nullable Object> {
  private final Supplier<BlockStream> start;
  private final Runnable checkCancelled;

  public BlockEnumerable(Supplier<BlockStream> start, Runnable checkCancelled) {
    this.start = start;
    this.checkCancelled = checkCancelled;
  }

  /** The code of a leaf whose rows are the BlockEnumerable that {@code rows} gives. */
  public static EnumerableRel.Result implement(
      EnumerableRelImplementor implementor, RelDataType rowType, Expression rows) {
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), rowType, JavaRowFormat.ARRAY),
        Blocks.toBlock(Expressions.convert_(rows, Enumerable.class)));
  }

  @Override
  public Enumerator<@Nullable Object> enumerator() {
    return new Rows();
  }

  private final class Rows implements Enumerator<@Nullable Object> {
    private @Nullable BlockStream stream;
    private @Nullable VectorBlock block;
    private int row;
    private @Nullable Object current;

    @Override
    public @Nullable Object current() {
      return current;
    }

    @Override
    public boolean moveNext() {
      checkCancelled.run();
      if (stream == null) {
        stream = start.get();
      }
      if (block == null || ++row == block.rowCount()) {
        block = stream.next();
        row = 0;
      }
      if (block == null) {
        return false;
      }
      @Nullable Object[] values = new Object[block.vectors().size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = CalciteValues.toCalcite(block.column(i).get(row), block.column(i).type());
      }
      // Calcite holds a row of one column as its value, and a row of none as a list.
      current = values.length == 1 ? values[0] : values.length == 0 ? List.of() : values;
      return true;
    }

    @Override
    public void reset() {
      close();
      stream = null;
      block = null;
    }

    @Override
    public void close() {
      if (stream != null) {
        stream.close();
      }
    }
  }
}
