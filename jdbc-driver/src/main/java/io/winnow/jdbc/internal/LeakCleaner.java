package io.winnow.jdbc.internal;

import java.lang.ref.Cleaner;

/** Releases what a connection or result set holds if it is dropped without being closed. */
public final class LeakCleaner {
  /** Its daemon thread ends when the driver's class loader is collected. */
  private static final Cleaner CLEANER = Cleaner.create();

  private LeakCleaner() {}

  /** The action runs once, by the handle or by the collector. It must not refer to the owner. */
  public static Cleaner.Cleanable watch(Object owner, Runnable release) {
    return CLEANER.register(owner, release);
  }
}
