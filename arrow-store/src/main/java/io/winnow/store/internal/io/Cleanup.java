package io.winnow.store.internal.io;

import java.lang.ref.Cleaner;

/** Lets go of what an object held once it is dropped without being closed. */
public final class Cleanup {
  private static final Cleaner CLEANER = Cleaner.create();

  private Cleanup() {}

  /** The action must not refer to the owner. It runs once at most. */
  public static Cleaner.Cleanable register(Object owner, Runnable action) {
    return CLEANER.register(owner, action);
  }
}
