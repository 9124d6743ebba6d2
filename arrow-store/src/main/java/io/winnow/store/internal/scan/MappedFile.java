package io.winnow.store.internal.scan;

import io.winnow.store.internal.format.FileSchema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** A file that has rows, and where the table's columns come from in it. */
record MappedFile(DataFile data, ColumnMapping mapping, PathValues path) {
  /** Leaves out the files that have no rows. */
  static List<MappedFile> all(TableSchema schema, List<TableFile> files) {
    IdentityHashMap<FileSchema, Map<BitSet, ColumnMapping>> mappings = new IdentityHashMap<>();
    List<MappedFile> mapped = new ArrayList<>();
    for (TableFile file : files) {
      DataFile data = file.data();
      if (data.blocks().blockCount() > 0) {
        ColumnMapping mapping =
            mappings
                .computeIfAbsent(data.layout().schema(), key -> new HashMap<>())
                .computeIfAbsent(
                    data.layout().nodesWithValues(), key -> new ColumnMapping(schema, data));
        IntPredicate isStored =
            column ->
                mapping.fileColumn(column) != ColumnMapping.ABSENT
                    || schema.conflicts().containsKey(column);
        mapped.add(
            new MappedFile(
                data,
                mapping,
                new PathValues(schema.fields(), file.name(), file.keys(), isStored)));
      }
    }
    return List.copyOf(mapped);
  }
}
