package io.winnow.engine.internal.rowstore;

/** Encoded rows in memory. Its count is guarded by its store. */
final class Page {
  final byte[] bytes;

  /** Its extents, and its writer while that may add more. */
  int users = 1;

  Page(byte[] bytes) {
    this.bytes = bytes;
  }
}
