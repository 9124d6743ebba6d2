package io.winnow.core.internal.table;

import java.util.List;

/** Holds something until it is closed. Closing it again does nothing. */
public interface Lease extends AutoCloseable {
  @Override
  void close();

  /** Closes all of these, and empties the list. */
  static Lease ofAll(List<? extends Lease> leases) {
    return () -> {
      synchronized (leases) {
        leases.forEach(Lease::close);
        leases.clear();
      }
    };
  }
}
