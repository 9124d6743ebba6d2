package io.winnow.engine.internal.runtime;

/** One thread's part of an operator that needs all of its input. */
public interface Sink {
  /**
   * @param batch not empty
   * @param ordinal orders batches across sinks: it never falls, and no other sink sees this value
   */
  void accept(Batch batch, int ordinal);
}
