package io.winnow.store.internal.io;

import java.util.zip.CRC32;

/**
 * A checksum of pieces spread over the start of a file. It tells a file that was appended to from
 * one that was written anew and longer, which its size and times cannot.
 */
record PrefixSample(long lengthBytes, long checksum) {
  private static final int PIECES = 32;
  private static final int PIECE_BYTES = 2048;

  static PrefixSample of(ByteSource source, long lengthBytes) {
    CRC32 checksum = new CRC32();
    int pieceBytes = (int) Math.min(PIECE_BYTES, lengthBytes);
    long pieces = Math.min(PIECES, lengthBytes / PIECE_BYTES + 1);
    byte[] piece = new byte[pieceBytes];
    for (int i = 0; i < pieces; i++) {
      source.readInto(
          (lengthBytes - pieceBytes) * i / Math.max(1, pieces - 1), piece, 0, pieceBytes);
      checksum.update(piece);
    }
    return new PrefixSample(lengthBytes, checksum.getValue());
  }

  boolean matches(ByteSource source) {
    return equals(of(source, lengthBytes));
  }
}
