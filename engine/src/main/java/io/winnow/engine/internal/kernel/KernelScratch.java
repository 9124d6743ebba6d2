package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Block;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.kernel.simd.Lanes;
import io.winnow.engine.internal.kernel.simd.LanesProvider;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Working arrays that all the kernels of one thread share. */
public final class KernelScratch {
  private static final int WORDS = Block.MAX_ROWS / Long.SIZE;

  /** For operands that are computed. Nothing in it outlives a kernel's call. */
  final Workspace workspace = new Workspace();

  private boolean awaitsFasterLanes = LanesProvider.isPending();
  Lanes lanes = LanesProvider.newLanes();

  /** For the innermost loops: nothing in these outlives a call to another kernel. */
  final int[] rows = new int[Block.MAX_ROWS];

  final long[] keys = new long[Block.MAX_ROWS];

  /** The input rows whose operands are not NULL. */
  final long[] known = new long[WORDS];

  /** The input and the result of a test on gathered values. */
  final long[] gatheredInput = new long[WORDS];

  final long[] gatheredPassed = new long[WORDS];

  private long @Nullable [] otherKeys;
  private @Nullable PlaneComparator planes;
  private @Nullable ByteBuffer narrowed;
  private @Nullable SubstringSearch search;
  private @Nullable ByteSpans spans;
  private @Nullable ByteSpans otherSpans;
  private DictionaryLeaf.@Nullable Workspace dictionaryWorkspace;

  /** Call between kernels, before each block. */
  public void startBlock() {
    if (awaitsFasterLanes) {
      LanesProvider.countBlock();
      awaitsFasterLanes = LanesProvider.isPending();
      if (!awaitsFasterLanes) {
        lanes = LanesProvider.newLanes();
        search = null;
      }
    }
  }

  long[] otherKeys() {
    if (otherKeys == null) {
      otherKeys = new long[Block.MAX_ROWS];
    }
    return otherKeys;
  }

  ByteSpans spans() {
    if (spans == null) {
      spans = new ByteSpans();
    }
    return spans;
  }

  SubstringSearch search() {
    if (search == null) {
      search = new SubstringSearch(lanes);
    }
    return search;
  }

  ByteSpans otherSpans() {
    if (otherSpans == null) {
      otherSpans = new ByteSpans();
    }
    return otherSpans;
  }

  DictionaryLeaf.Workspace dictionaryWorkspace() {
    if (dictionaryWorkspace == null) {
      dictionaryWorkspace = new DictionaryLeaf.Workspace();
    }
    return dictionaryWorkspace;
  }

  PlaneComparator planes() {
    if (planes == null) {
      planes = new PlaneComparator();
    }
    return planes;
  }

  /** Room for a long for each row. */
  ByteBuffer narrowed() {
    if (narrowed == null) {
      narrowed = ByteBuffer.allocate(Block.MAX_ROWS * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
    return narrowed;
  }
}
