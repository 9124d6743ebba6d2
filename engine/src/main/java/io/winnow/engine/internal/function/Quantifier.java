package io.winnow.engine.internal.function;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.ListVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Workspace;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code value = ANY (list)} and its kin, whose operands are the value and the list.
 *
 * @param test of the value in column 0 and an element in column 1
 */
public record Quantifier(
    boolean isAny, Op comparison, Expr test, DataType valueType, DataType listType)
    implements BlockCall {
  @Override
  public Evaluator evaluator(List<Evaluator> operands, DataType type) {
    Evaluator compiled = Evaluators.compile(test);
    return (block, rows, count, workspace) ->
        apply(
            compiled,
            operands.get(0).evaluate(block, rows, count, workspace),
            ListVector.of(operands.get(1).evaluate(block, rows, count, workspace)),
            workspace);
  }

  @Override
  public @Nullable Object apply(@Nullable Object[] arguments) {
    Vector value = VectorBuilder.of(valueType, Collections.singletonList(arguments[0]));
    return apply(
            Evaluators.compile(test),
            value,
            ListVector.of(VectorBuilder.of(listType, Collections.singletonList(arguments[1]))),
            Workspace.allocating())
        .get(0);
  }

  /** Tests the pairs of a value and an element a block at a time. */
  private Vector apply(Evaluator compiled, Vector values, ListVector lists, Workspace workspace) {
    int count = lists.size();
    long deciding = isAny ? 1 : 0;
    long[] results = workspace.longs(count);
    Arrays.fill(results, 0, count, deciding ^ 1);
    long[] validity = lists.validity() == null ? Bits.allSet(count) : lists.validity().clone();
    int[] owners = workspace.ints(Block.MAX_ROWS);
    int[] places = workspace.ints(Block.MAX_ROWS);
    Workspace scratch = workspace.state(this, Workspace.class, Workspace::new);
    for (int row = 0, taken = 0; row < count; ) {
      int pairs = 0;
      while (row < count && pairs < Block.MAX_ROWS) {
        if (lists.isNull(row) || lists.starts()[row] + taken == lists.ends()[row]) {
          row++;
          taken = 0;
        } else {
          owners[pairs] = row;
          places[pairs++] = lists.starts()[row] + taken++;
        }
      }
      scratch.recycle();
      Block block =
          new VectorBlock(
              pairs,
              List.of(
                  values.gather(owners, pairs, scratch),
                  lists.elements().gather(places, pairs, scratch)));
      LongVector truths =
          (LongVector) compiled.evaluate(block, Vectors.blockRows(), pairs, scratch);
      for (int pair = 0; pair < pairs; pair++) {
        if (!truths.isNull(pair) && truths.values()[pair] == deciding) {
          results[owners[pair]] = deciding;
          Bits.set(validity, owners[pair]);
        } else if (truths.isNull(pair) && results[owners[pair]] != deciding) {
          Bits.clear(validity, owners[pair]);
        }
      }
    }
    return new LongVector(DataType.BOOLEAN, count, results, validity);
  }

  @Override
  public boolean isDeterministic() {
    return true;
  }

  @Override
  public String toSql(List<String> operands) {
    return operands.get(0)
        + " "
        + comparison.symbol()
        + (isAny ? " ANY (" : " ALL (")
        + operands.get(1)
        + ")";
  }
}
