package io.winnow.store.internal.scan;

import java.util.List;

/**
 * A file of a table.
 *
 * @param name its value in the column {@code filename}
 * @param keys those of the {@code key=value} folders above it
 */
public record TableFile(DataFile data, String name, List<FolderKey> keys) {
  public TableFile(DataFile data, List<FolderKey> keys) {
    this(data, data.place().describe(), keys);
  }
}
