package io.winnow.cli.internal.format;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowWriter;
import java.io.OutputStream;
import java.util.List;

/** Arrow IPC. The few rows that a filter leaves in each block are joined into full batches. */
public final class ArrowResultWriter implements ResultWriter {
  private final ArrowWriter writer;
  private final List<Field> fields;
  private List<VectorBuilder> pending;

  public ArrowResultWriter(OutputStream out, List<Field> fields, ArrowWriter.Framing framing) {
    this.writer = new ArrowWriter(out, fields, framing);
    this.fields = fields;
    this.pending = newBuilders(fields);
  }

  @Override
  public void write(VectorBlock block) {
    if (block.rowCount() >= Block.MAX_ROWS / 2) {
      writePending();
      writer.write(block);
      return;
    }
    for (int column = 0; column < fields.size(); column++) {
      for (int row = 0; row < block.rowCount(); row++) {
        pending.get(column).appendFrom(block.column(column), row);
      }
    }
    if (pending.get(0).size() >= Block.MAX_ROWS) {
      writePending();
    }
  }

  @Override
  public void finish() {
    writePending();
    writer.close();
  }

  private void writePending() {
    if (pending.get(0).size() > 0) {
      writer.write(pending.stream().map(VectorBuilder::build).toList());
      pending = newBuilders(fields);
    }
  }

  private static List<VectorBuilder> newBuilders(List<Field> fields) {
    return fields.stream().map(field -> new VectorBuilder(field.type(), 0)).toList();
  }
}
