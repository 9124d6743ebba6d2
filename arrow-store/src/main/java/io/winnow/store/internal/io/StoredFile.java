package io.winnow.store.internal.io;

/** One version of a file, in any file system. Thread-safe; it describes itself by its path. */
public interface StoredFile extends Place {
  /** The caller closes it. */
  ByteSource open();

  /**
   * Takes note that the metadata has been read from this source.
   *
   * @param streamBytes where the last batch ends if the file is a stream, which may then be
   *     appended to; otherwise 0
   */
  default void settle(ByteSource source, long streamBytes) {}
}
