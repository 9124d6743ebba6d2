package io.winnow.store.internal.format;

import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.UnaryOperator;

/**
 * What a file holds and where. Immutable.
 *
 * @param batches those that have rows
 * @param dictionaries by id, then by the offset from which each version applies: the version's
 *     first batch of entries, and its deltas
 * @param columnsWithNulls the columns that may hold a NULL, whatever the schema says
 * @param streamBytes where the last message of a stream ends; 0 for the other formats
 */
public record FileLayout(
    FileSchema schema,
    List<BatchLocation> batches,
    Map<Long, NavigableMap<Long, List<BatchLocation>>> dictionaries,
    BitSet columnsWithNulls,
    long streamBytes) {

  /** Reads the metadata of an IPC file, an IPC stream or a Feather V1 file. */
  public static FileLayout read(Place file, ByteSource source, ByteRange range) {
    return Metadata.parse(
        file,
        () ->
            switch (FileFormat.of(file, source)) {
              case IPC_FILE -> new IpcReader(file, source, range).readFile();
              case IPC_STREAM -> new IpcReader(file, source, range).readStream();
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

  /** Lets the many files of a table hold one copy of their schema. */
  public FileLayout withSchema(UnaryOperator<FileSchema> interner) {
    return new FileLayout(
        interner.apply(schema), batches, dictionaries, columnsWithNulls, streamBytes);
  }
}
