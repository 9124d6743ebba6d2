package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.LeafAnswers;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The leaves that several trees of one statement have, and their answers for the block that each
 * thread has in hand. Thread-safe.
 */
public final class SharedLeaves {
  /** Each takes two bitmaps in every thread. */
  private static final int MAX_LEAVES = 1024;

  private final Map<Expr, Leaf> leaves = new ConcurrentHashMap<>();

  /** One that some trees have. */
  static final class Leaf {
    private final AtomicInteger trees = new AtomicInteger();
    private final Map<Thread, Answers> byThread = new ConcurrentHashMap<>();

    /** Null if no other tree could use them. */
    @SuppressWarnings(
        "ReferenceEquality") // Only in the same block does the leaf mean the same columns.
    @Nullable LeafAnswers answersIn(Block block) {
      if (trees.get() < 2) {
        return null;
      }
      Answers answers = byThread.computeIfAbsent(Thread.currentThread(), thread -> new Answers());
      if (answers.block.get() != block) {
        answers.block = new WeakReference<>(block);
        answers.isEmpty = true;
      }
      return answers;
    }
  }

  private static final class Answers implements LeafAnswers {
    private static final BitmapRowSets SETS = BitmapRowSets.INSTANCE;

    private final long[] passing = SETS.create();
    private final long[] failing = SETS.create();
    private WeakReference<Block> block = new WeakReference<>(null);
    private boolean isEmpty;

    @Override
    public boolean recall(long[] passingRows, long[] failingRows) {
      if (!isEmpty) {
        SETS.or(passingRows, passing, passingRows);
        SETS.or(failingRows, failing, failingRows);
      }
      return !isEmpty;
    }

    @Override
    public void note(long[] asked, long[] passed) {
      long kept = isEmpty ? 0 : -1;
      for (int word = 0; word < passing.length; word++) {
        passing[word] = (passing[word] & kept) | passed[word];
        failing[word] = (failing[word] & kept) | (asked[word] & ~passed[word]);
      }
      isEmpty = false;
    }
  }

  /** Counts a tree that has the leaf. Null if its answers cannot be shared. */
  @Nullable Leaf add(Expr test) {
    if (leaves.size() < MAX_LEAVES && Exprs.isDeterministic(test)) {
      leaves.putIfAbsent(test, new Leaf());
    }
    return join(test);
  }

  /**
   * The same, but only for a leaf that was added. A filter opens after the conditions that read its
   * rows.
   */
  @Nullable Leaf join(Expr test) {
    Leaf leaf = leaves.isEmpty() ? null : leaves.get(test);
    if (leaf != null) {
      leaf.trees.incrementAndGet();
    }
    return leaf;
  }
}
