package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.plan.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * UNNEST. The input has the columns to carry and then the lists, which are walked side by side; the
 * output has the carried columns, an element of each list, and the position from 1.
 *
 * @param keepsEmpty whether a row with no elements gives one row of NULLs
 */
public record UnnestSource(int carriedCount, List<DataType> elementTypes, boolean keepsEmpty)
    implements RowSource {
  @Override
  public String description() {
    return "Unnest";
  }

  @Override
  public BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
    return new Elements(inputs.apply(0), cancellation);
  }

  private final class Elements implements BlockStream {
    private final BlockStream input;
    private final Cancellation cancellation;
    private VectorBlock block = new VectorBlock(0, List.of());
    private int row;
    private int position;

    Elements(BlockStream input, Cancellation cancellation) {
      this.input = input;
      this.cancellation = cancellation;
    }

    @Override
    public @Nullable VectorBlock next() {
      while (true) {
        cancellation.check();
        if (row == block.rowCount()) {
          VectorBlock following = input.next();
          if (following == null) {
            return null;
          }
          block = following;
          row = 0;
        }
        VectorBlock elements = expand();
        if (elements.rowCount() > 0) {
          return elements;
        }
      }
    }

    private VectorBlock expand() {
      List<VectorBuilder> elements =
          elementTypes.stream().map(type -> new VectorBuilder(type, 0)).toList();
      VectorBuilder positions = new VectorBuilder(DataType.INTEGER, 0);
      int[] sources = new int[Block.MAX_ROWS];
      while (row < block.rowCount() && positions.size() < sources.length) {
        int longest = 0;
        for (int i = 0; i < elements.size(); i++) {
          longest = Math.max(longest, list(i).size());
        }
        if (longest > 0 || keepsEmpty) {
          for (int i = 0; i < elements.size(); i++) {
            elements.get(i).append(position < list(i).size() ? list(i).get(position) : null);
          }
          sources[positions.size()] = row;
          positions.append(longest > 0 ? Long.valueOf(position + 1L) : null);
        }
        if (++position >= longest) {
          position = 0;
          row++;
        }
      }
      List<Vector> vectors = new ArrayList<>();
      block
          .vectors()
          .subList(0, carriedCount)
          .forEach(carried -> vectors.add(carried.gather(sources, positions.size())));
      elements.forEach(builder -> vectors.add(builder.build()));
      vectors.add(positions.build());
      return new VectorBlock(positions.size(), vectors);
    }

    private List<?> list(int index) {
      return block.column(carriedCount + index).get(row) instanceof List<?> list ? list : List.of();
    }

    @Override
    public void close() {
      input.close();
    }
  }
}
