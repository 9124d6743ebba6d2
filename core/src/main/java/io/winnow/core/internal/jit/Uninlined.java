package io.winnow.core.internal.jit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Makes a call that the JIT does not inline, for code that runs once for each block.
 *
 * <p>Left alone, it compiles a filter's tree, its kernels and the reader as one method, which takes
 * a core for half a second. It then does so again whenever one of them meets something new, such as
 * a cached block.
 */
public final class Uninlined {
  /**
   * The JIT does not take an array's elements for constants, and so cannot see through the handle.
   */
  private static final MethodHandle[] RUN = {findRun()};

  private Uninlined() {}

  public static void run(Runnable work) {
    try {
      RUN[0].invokeExact(work);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable undeclared) {
      throw new IllegalStateException(undeclared);
    }
  }

  private static MethodHandle findRun() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Runnable.run", e);
    }
  }
}
