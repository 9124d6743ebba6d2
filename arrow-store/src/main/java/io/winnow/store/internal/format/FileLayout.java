package io.winnow.store.internal.format;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * What a file holds and where. Immutable.
 *
 * @param batches those that have rows
 * @param dictionaries by id, then by the offset from which each version applies: the version's
 *     first batch of entries, and its deltas
 * @param columnsWithNulls the columns that may hold a NULL, whatever the schema says
 * @param nodesWithValues those that hold a value which is not NULL
 * @param streamBytes where the last message of a stream ends; 0 for the other formats
 */
public record FileLayout(
    FileSchema schema,
    List<BatchLocation> batches,
    Map<Long, NavigableMap<Long, List<BatchLocation>>> dictionaries,
    BitSet columnsWithNulls,
    BitSet nodesWithValues,
    long streamBytes) {

  /** The start of most files tells their format, and the end holds their whole footer. */
  private static final int EDGE_BYTES = 16 << 10;

  /**
   * Reads the metadata of an IPC file, an IPC stream or a Feather V1 file.
   *
   * @param headers is shown each batch's header, which the layout does not keep
   */
  public static FileLayout read(
      Place file,
      ByteSource source,
      ByteRange range,
      BiConsumer<BatchLocation, BatchHeader> headers) {
    long size = source.sizeBytes();
    source.prefetch(
        List.of(new ByteRange(0, EDGE_BYTES / 4), new ByteRange(size - EDGE_BYTES, size)));
    return Metadata.parse(
        file,
        () ->
            switch (FileFormat.of(file, source)) {
              case IPC_FILE -> new IpcReader(file, source, range, headers).readFile();
              case IPC_STREAM -> new IpcReader(file, source, range, headers).readStream();
              case FEATHER_V1 -> new FeatherReader(file, source).read(range);
            });
  }

  /** The entries that a batch at this offset refers to; none if the dictionary was never sent. */
  public List<BatchLocation> dictionaryAt(long id, long offset) {
    NavigableMap<Long, List<BatchLocation>> versions = dictionaries.get(id);
    Map.Entry<Long, List<BatchLocation>> version =
        versions == null ? null : versions.floorEntry(offset);
    return version == null ? List.of() : version.getValue();
  }

  /**
   * The field's type, with the null type for each part that has no value here, or an unknown type.
   */
  public DataType typeOfValues(ArrowField field) {
    DataType type = field.type();
    if (!nodesWithValues.get(field.node()) || field.storage().unknown() != null) {
      return DataType.NULL;
    } else if (field.layout() == Layout.RUNS) {
      return typeOfValues(field.child(1));
    } else if (field.childNodes().isEmpty()) {
      return type;
    }
    List<ArrowField> parts =
        type.kind() == Kind.MAP ? field.child(0).childNodes() : field.children();
    if (parts.size() != type.children().size()) {
      return type;
    }
    List<Field> children = new ArrayList<>();
    for (Field child : type.children()) {
      children.add(
          new Field(child.name(), typeOfValues(parts.get(children.size())), child.nullable()));
    }
    return type.withChildren(children);
  }

  /** Lets the many files of a table hold one copy of their schema. */
  public FileLayout withSchema(UnaryOperator<FileSchema> interner) {
    return new FileLayout(
        interner.apply(schema),
        batches,
        dictionaries,
        columnsWithNulls,
        nodesWithValues,
        streamBytes);
  }
}
