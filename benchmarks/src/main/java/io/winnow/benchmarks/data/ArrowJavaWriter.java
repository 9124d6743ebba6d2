package io.winnow.benchmarks.data;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.type.DataType;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.compression.CompressionCodec;
import org.apache.arrow.vector.compression.CompressionUtil;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ArrowWriter;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;

/** Writes a generated table through Arrow Java. Every column is nullable, as in most real files. */
public final class ArrowJavaWriter {
  private final VectorSchemaRoot root;
  private final ArrowWriter writer;
  private final int batchRows;
  private int pendingRows;

  private ArrowJavaWriter(VectorSchemaRoot root, ArrowWriter writer, int batchRows) {
    this.root = root;
    this.writer = writer;
    this.batchRows = batchRows;
  }

  public static void write(TableData table, Path file, FileStyle style) throws IOException {
    Schema schema =
        new Schema(
            table.fields().stream()
                .map(field -> Field.nullable(field.name(), arrowType(field.type(), style.wide())))
                .toList());
    Files.createDirectories(file.getParent());
    try (BufferAllocator allocator = new RootAllocator();
        VectorSchemaRoot root = VectorSchemaRoot.create(schema, allocator);
        FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE);
        ArrowWriter writer = open(root, channel, style)) {
      new ArrowJavaWriter(root, writer, style.batchRows()).writeAll(table.batches().get());
    }
  }

  private static ArrowWriter open(VectorSchemaRoot root, FileChannel channel, FileStyle style) {
    CompressionCodec codec = style.codec();
    if (style.stream()) {
      return new ArrowStreamWriter(root, null, channel);
    }
    return codec == null
        ? new ArrowFileWriter(root, null, channel)
        : new ArrowFileWriter(
            root, null, channel, Map.of(), IpcOption.DEFAULT, always(codec), codec.getCodecType());
  }

  private static CompressionCodec.Factory always(CompressionCodec codec) {
    return new CompressionCodec.Factory() {
      @Override
      public CompressionCodec createCodec(CompressionUtil.CodecType type) {
        return codec;
      }

      @Override
      public CompressionCodec createCodec(CompressionUtil.CodecType type, int level) {
        return codec;
      }
    };
  }

  private void writeAll(Iterator<VectorBlock> batches) throws IOException {
    writer.start();
    while (batches.hasNext()) {
      VectorBlock batch = batches.next();
      for (int from = 0; from < batch.rowCount(); ) {
        int count = Math.min(batch.rowCount() - from, batchRows - pendingRows);
        for (int column = 0; column < batch.vectors().size(); column++) {
          for (int row = 0; row < count; row++) {
            set(root.getVector(column), pendingRows + row, batch.vectors().get(column), from + row);
          }
        }
        from += count;
        pendingRows += count;
        if (pendingRows == batchRows) {
          flush();
        }
      }
    }
    if (pendingRows > 0) {
      flush();
    }
    writer.end();
  }

  private void flush() throws IOException {
    root.setRowCount(pendingRows);
    writer.writeBatch();
    root.getFieldVectors().forEach(FieldVector::reset);
    pendingRows = 0;
  }

  private static ArrowType arrowType(DataType type, boolean wide) {
    return switch (type.kind()) {
      case INTEGER -> new ArrowType.Int(wide ? Long.SIZE : Integer.SIZE, true);
      case BIGINT -> new ArrowType.Int(Long.SIZE, true);
      case DOUBLE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
      case DECIMAL -> new ArrowType.Decimal(type.precision(), type.scale(), 128);
      case TEXT -> wide ? ArrowType.LargeUtf8.INSTANCE : ArrowType.Utf8.INSTANCE;
      case DATE -> new ArrowType.Date(DateUnit.DAY);
      // The units are seconds and then each a thousandth of the one before.
      case TIMESTAMP -> new ArrowType.Timestamp(TimeUnit.values()[type.scale() / 3], null);
      default -> throw new IllegalArgumentException("Cannot write a column of " + type);
    };
  }

  private static void set(FieldVector target, int at, Vector source, int row) {
    long whole = source instanceof LongVector longs ? longs.values()[row] : 0;
    if (source.isNull(row)) {
      target.setNull(at);
    } else if (target instanceof BaseIntVector integers) {
      integers.setWithPossibleTruncate(at, whole);
    } else if (target instanceof Float8Vector doubles) {
      doubles.setSafe(at, ((DoubleVector) source).values()[row]);
    } else if (target instanceof DecimalVector decimals) {
      decimals.setSafe(at, ((LongVector) source).values()[row]);
    } else if (target instanceof DateDayVector dates) {
      dates.setSafe(at, (int) whole);
    } else if (target instanceof TimeStampVector timestamps) {
      timestamps.setSafe(at, whole);
    } else {
      String text = (String) requireNonNull(source.get(row));
      ((VariableWidthFieldVector) target).setSafe(at, text.getBytes(StandardCharsets.UTF_8));
    }
  }
}
