package io.winnow.spark.internal.files;

import java.io.Serializable;

/** The record batches that start from one offset in a file up to another. */
public record FileRange(ListedFile file, long startOffset, long endOffset) implements Serializable {
  public long lengthBytes() {
    return Math.min(endOffset, file.sizeBytes()) - startOffset;
  }
}
