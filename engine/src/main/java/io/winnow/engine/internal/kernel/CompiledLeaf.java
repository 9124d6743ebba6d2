package io.winnow.engine.internal.kernel;

/** A leaf with its constants prepared. The threads of a query share it. */
public interface CompiledLeaf {
  /** A kernel for the thread that owns {@code scratch}. Cheap: a filter may have 100,000 leaves. */
  Kernel newKernel(KernelScratch scratch);

  /** A first guess at the time per input row, until it is measured. */
  double estimatedNanosPerRow();

  /** Whether it runs on a kernel of its own and not through the general evaluator. */
  boolean isSpecialised();
}
