package io.winnow.engine.internal.kernel.simd;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Chooses the Vector API where the JVM has its module, and the portable loops otherwise. */
public final class LanesProvider {
  /** Fewer blocks are done before the Vector API would have started. */
  private static final int BLOCKS_BEFORE_LOADING = 32;

  private static final AtomicInteger BLOCKS = new AtomicInteger();
  private static volatile @Nullable Runnable pendingLoader;

  /** Looks for the module when it is first asked. */
  private static final class VectorApi {
    static final boolean IS_USABLE = vectorLanes() != null;
  }

  private LanesProvider() {}

  /**
   * Keeps to the portable loops until filters have read some blocks, and then has the loader add
   * the module.
   */
  public static void loadWhenNeeded(Runnable loader) {
    pendingLoader = loader;
  }

  /** Whether a faster choice may yet come. */
  public static boolean isPending() {
    return pendingLoader != null;
  }

  /** Counts a block that a filter reads while the module is pending. */
  public static void countBlock() {
    Runnable loader = pendingLoader;
    if (loader != null && BLOCKS.incrementAndGet() == BLOCKS_BEFORE_LOADING) {
      loader.run();
      pendingLoader = null;
    }
  }

  /** The fastest that this JVM can run now. */
  public static Lanes newLanes() {
    return pendingLoader == null && VectorApi.IS_USABLE
        ? requireNonNull(vectorLanes())
        : new PortableLanes();
  }

  /** Null if the module is absent, or its release or this processor does not suit. */
  private static @Nullable Lanes vectorLanes() {
    // By name, since only a JVM that has the module can link the class.
    String name = Lanes.class.getPackageName() + ".VectorLanes";
    try {
      return Class.forName(name).asSubclass(Lanes.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError unsuitable) {
      return null;
    }
  }
}
