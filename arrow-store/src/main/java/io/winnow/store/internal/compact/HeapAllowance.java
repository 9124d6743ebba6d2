package io.winnow.store.internal.compact;

/** Grants the heap that one column's blocks take. It is given back only when all of them go. */
public interface HeapAllowance {
  /** Grants all of it or nothing. */
  boolean tryReserve(long sizeBytes);

  /** The cache has no room for a block. It is cheap to throw: it has no stack trace. */
  final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RefusedException() {
      super(null, null, false, false);
    }
  }

  default void reserve(long sizeBytes) {
    if (!tryReserve(sizeBytes)) {
      throw new RefusedException();
    }
  }
}
