package io.winnow.core.internal.column;

/** How a fixed-width value is stored. */
public enum Primitive {
  INT8(1),
  INT16(2),
  INT32(4),
  INT64(8),
  UINT8(1),
  UINT16(2),
  UINT32(4),
  UINT64(8),
  INT128(16),
  INT256(32),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  private final int widthBytes;

  Primitive(int widthBytes) {
    this.widthBytes = widthBytes;
  }

  public int widthBytes() {
    return widthBytes;
  }
}
