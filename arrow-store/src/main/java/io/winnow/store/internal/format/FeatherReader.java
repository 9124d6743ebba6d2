package io.winnow.store.internal.format;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Presents a Feather V1 file as one Arrow batch, and its categories as dictionaries. */
final class FeatherReader {
  private static final int TABLE_ROWS = 1;
  private static final int TABLE_COLUMNS = 2;
  private static final int TABLE_VERSION = 3;
  private static final int COLUMN_NAME = 0;
  private static final int COLUMN_VALUES = 1;
  private static final int COLUMN_MEANING = 2;
  private static final int COLUMN_DETAILS = 3;
  private static final int ARRAY_TYPE = 0;
  private static final int ARRAY_OFFSET = 2;
  private static final int ARRAY_LENGTH = 3;
  private static final int ARRAY_NULLS = 4;
  private static final int ARRAY_BYTES = 5;
  private static final int MEANS_CATEGORY = 1;
  private static final int MEANS_TIMESTAMP = 2;
  private static final int MEANS_DATE = 3;
  private static final int MEANS_TIME = 4;
  private static final int MIN_COLUMN_BYTES = 16;
  private static final int BUFFERS_PER_ARRAY = 3;

  /** The types numbered from 1. */
  private static final List<Primitive> NUMBERS =
      List.of(
          Primitive.INT8,
          Primitive.INT16,
          Primitive.INT32,
          Primitive.INT64,
          Primitive.UINT8,
          Primitive.UINT16,
          Primitive.UINT32,
          Primitive.UINT64,
          Primitive.FLOAT32,
          Primitive.FLOAT64);

  private final Place file;
  private final long fileBytes;
  private final int footerBytes;
  private final FlatTable table;
  private final Map<Long, NavigableMap<Long, List<BatchLocation>>> dictionaries = new HashMap<>();

  FeatherReader(Place file, ByteSource source) {
    ByteBuffer footer = FileFormat.footer(file, source, FileFormat.FEATHER_MAGIC);
    this.file = file;
    this.fileBytes = source.sizeBytes();
    this.footerBytes = footer.limit();
    this.table = FlatTable.root(footer);
  }

  FileLayout read(ByteRange range) {
    List<ArrowField> columns = new ArrayList<>();
    List<FlatTable> arrays = new ArrayList<>();
    long nameChars = 0;
    int columnCount = table.countAt(TABLE_COLUMNS, MIN_COLUMN_BYTES);
    file.checkAllocation((long) columnCount * SchemaReader.FIELD_BYTES + footerBytes);
    for (int i = 0; i < columnCount; i++) {
      FlatTable column = table.elementAt(TABLE_COLUMNS, i);
      columns.add(field(column, i));
      arrays.add(column.tableAt(COLUMN_VALUES));
      nameChars += columns.get(i).name().length();
      if (nameChars > footerBytes) {
        throw file.damaged("its column names are longer than its metadata");
      }
    }
    BatchLocation batch = batch(table.longAt(TABLE_ROWS), arrays);
    BitSet nullable = new BitSet();
    nullable.set(0, columns.size());
    BitSet nodesWithValues = new BitSet();
    requireNonNull(batch.featherHeader()).addNodesWithValues(nodesWithValues);
    return new FileLayout(
        new FileSchema(DistinctNames.forMatching(columns), false),
        batch.rowCount() > 0 && range.contains(0) ? List.of(batch) : List.of(),
        dictionaries,
        nullable,
        nodesWithValues,
        0);
  }

  private ArrowField field(FlatTable column, int node) {
    String name = column.textAt(COLUMN_NAME);
    Storage stored = storage(column.tableAt(COLUMN_VALUES));
    int meaning = column.byteAt(COLUMN_MEANING);
    if (meaning == 0) {
      return new ArrowField(name, true, stored, node, List.of());
    }
    if (!stored.type().kind().isInteger()) {
      throw file.damaged("column \"%s\" should be stored as integers", name);
    }
    if (meaning == MEANS_CATEGORY) {
      FlatTable levels = column.tableAt(COLUMN_DETAILS).tableAt(0);
      BatchLocation entries = batch(levels.longAt(ARRAY_LENGTH), List.of(levels));
      dictionaries.put((long) node, new TreeMap<>(Map.of(0L, List.of(entries))));
      ArrowField values = new ArrowField(name, true, storage(levels), 0, List.of());
      Storage codes = new Storage(values.type(), Layout.DICTIONARY, stored.primitive(), node);
      return new ArrowField(name, true, codes, node, List.of(values));
    }
    DataType type =
        switch (meaning) {
          case MEANS_TIMESTAMP -> {
            FlatTable details = column.tableAt(COLUMN_DETAILS);
            yield TypeReader.timestamp(file, details.byteAt(0), details.textAt(1));
          }
          case MEANS_DATE -> DataType.DATE;
          case MEANS_TIME ->
              TypeReader.ticks(file, Kind.TIME, column.tableAt(COLUMN_DETAILS).byteAt(0));
          default -> throw file.damaged("there is no Feather column kind %d", meaning);
        };
    return new ArrowField(name, true, Storage.packed(type, stored.primitive()), node, List.of());
  }

  private Storage storage(FlatTable array) {
    int type = array.byteAt(ARRAY_TYPE);
    if (type >= 1 && type <= NUMBERS.size()) {
      return Storage.number(NUMBERS.get(type - 1));
    }
    return switch (type) {
      case 0 -> new Storage(DataType.BOOLEAN, Layout.BITS);
      case 11 -> new Storage(DataType.TEXT, Layout.BYTES, Primitive.INT32);
      case 12 -> new Storage(DataType.BINARY, Layout.BYTES, Primitive.INT32);
      case 17 -> new Storage(DataType.TEXT, Layout.BYTES, Primitive.INT64);
      case 18 -> new Storage(DataType.BINARY, Layout.BYTES, Primitive.INT64);
      default -> throw file.damaged("there is no Feather type %d", type);
    };
  }

  private BatchLocation batch(long rowCount, List<FlatTable> arrays) {
    if (rowCount < 0 || rowCount > BatchHeader.MAX_LENGTH) {
      throw file.damaged("it claims %,d rows", rowCount);
    }
    int count = arrays.size();
    BatchHeader header =
        new BatchHeader(
            rowCount,
            new long[count],
            new long[count],
            new int[count],
            new long[count * BUFFERS_PER_ARRAY],
            new long[count * BUFFERS_PER_ARRAY],
            new int[count],
            null);
    for (int node = 0; node < count; node++) {
      addArray(header, node, arrays.get(node));
    }
    return new BatchLocation(1, 0, rowCount, header.weight(), false, header);
  }

  /** An array is its bitmap if it has NULLs, its offsets if it has them, and then its data. */
  private void addArray(BatchHeader header, int node, FlatTable array) {
    long rows = header.rowCount();
    Storage storage = storage(array);
    long nullCount = array.longAt(ARRAY_NULLS);
    long bitmapBytes = nullCount > 0 ? padded((rows + 7) / 8) : 0;
    boolean hasOffsets = storage.layout() == Layout.BYTES;
    long offsetBytes = hasOffsets ? padded((rows + 1) * storage.primitive().widthBytes()) : 0;
    long offset = array.longAt(ARRAY_OFFSET);
    long totalBytes = array.longAt(ARRAY_BYTES);
    if (array.longAt(ARRAY_LENGTH) != rows
        || offset < 0
        || totalBytes > fileBytes - offset
        || (rows > 0 && totalBytes < bitmapBytes + offsetBytes)) {
      throw file.damaged(
          "column %d, of %,d bytes at %,d, does not hold %,d rows",
          node + 1, totalBytes, offset, rows);
    }
    long dataBytes = Math.max(0, totalBytes - bitmapBytes - offsetBytes);
    long[] lengths = {
      bitmapBytes, hasOffsets ? offsetBytes : dataBytes, hasOffsets ? dataBytes : 0
    };
    header.nodeLengths()[node] = rows;
    header.nullCounts()[node] = Math.max(0, nullCount);
    header.firstBuffers()[node] = node * BUFFERS_PER_ARRAY;
    for (int i = 0; i < BUFFERS_PER_ARRAY; i++) {
      header.bufferOffsets()[node * BUFFERS_PER_ARRAY + i] = offset;
      header.bufferLengths()[node * BUFFERS_PER_ARRAY + i] = lengths[i];
      offset += lengths[i];
    }
  }

  /** Feather pads to 8 bytes since its version 2. */
  private long padded(long sizeBytes) {
    return table.intAt(TABLE_VERSION) < 2 ? sizeBytes : (sizeBytes + 7) & ~7L;
  }
}
