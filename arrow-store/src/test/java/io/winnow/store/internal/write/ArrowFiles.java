package io.winnow.store.internal.write;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes small files from rows of Java values. */
public final class ArrowFiles {
  private ArrowFiles() {}

  public static Path write(Path path, List<Field> fields, List<? extends List<?>> rows) {
    return write(path, fields, rows, WriteOptions.FILE);
  }

  /**
   * Writes the rows and returns the path. A value is boxed as {@link Kind} lists, or is any other
   * {@code Number}, a {@code byte[]} or a {@code java.time} value that suits its column.
   */
  public static Path write(
      Path path, List<Field> fields, List<? extends List<?>> rows, WriteOptions options) {
    try (FixtureWriter writer = FixtureWriter.create(path, fields, options)) {
      int from = 0;
      for (int batch = 0; from < rows.size(); batch++) {
        int batchRows = options.batchRows().get(batch % options.batchRows().size());
        int count = Math.min(batchRows, rows.size() - from);
        writer.write(toBlock(fields, rows.subList(from, from + count)));
        from += count;
      }
    }
    return path;
  }

  private static Block toBlock(List<Field> fields, List<? extends List<?>> rows) {
    List<Vector> vectors = new ArrayList<>();
    for (int column = 0; column < fields.size(); column++) {
      DataType type = fields.get(column).type();
      VectorBuilder builder = new VectorBuilder(type, rows.size());
      for (List<?> row : rows) {
        builder.append(box(type, row.get(column)));
      }
      vectors.add(builder.build());
    }
    return new VectorBlock(rows.size(), vectors);
  }

  private static @Nullable Object box(DataType type, @Nullable Object value) {
    if (value instanceof Number number) {
      return switch (type.kind()) {
        case REAL, DOUBLE -> Double.valueOf(number.doubleValue());
        case DECIMAL -> new BigDecimal(number.toString()).setScale(type.scale());
        default -> Long.valueOf(number.longValue());
      };
    } else if (value instanceof List<?> parts) {
      DataType entry = type.kind() == Kind.MAP ? DataType.struct(type.children()) : null;
      List<@Nullable Object> boxed = new ArrayList<>();
      for (Object part : parts) {
        int child = type.kind() == Kind.STRUCT ? boxed.size() : 0;
        boxed.add(box(entry != null ? entry : type.child(child), part));
      }
      return boxed;
    } else if (value instanceof byte[] bytes) {
      return new Binary(bytes);
    } else if (value instanceof LocalDate date) {
      return date.toEpochDay();
    } else if (value instanceof LocalTime time) {
      return Ticks.rescale(time.toNanoOfDay(), 9, type.scale());
    } else if (value instanceof LocalDateTime dateTime) {
      return box(type, dateTime.toInstant(ZoneOffset.UTC));
    } else if (value instanceof Instant instant) {
      return Ticks.of(instant.getEpochSecond(), instant.getNano(), type.scale());
    } else if (value instanceof Duration duration) {
      return Ticks.of(duration.getSeconds(), duration.getNano(), type.scale());
    }
    return value;
  }
}
