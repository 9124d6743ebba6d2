package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.LeafAnswers;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.predicates.internal.Leaves;
import io.winnow.predicates.internal.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's view of what other trees and earlier queries found in the block in hand. It decides
 * the rows that need no leaf, and keeps the others from any leaf that has seen them.
 */
final class KnownRows implements Leaves<long[]> {
  private static final BitmapRowSets SETS = BitmapRowSets.INSTANCE;

  /** Deciding rows takes a pass over each node's bitmaps, even where BestD would never come. */
  private static final int MAX_DECIDING_LEAVES = 256;

  private final BoundTree tree;
  private final Leaves<long[]> kernels;
  private final List<Answers> all = new ArrayList<>();
  private final @Nullable Answers[] byTest;
  private final List<long[]> spareSets = new ArrayList<>();
  private boolean knowsAny;

  private static final class Answers {
    final KnownLeaf leaf;
    final List<LeafAnswers> keepers = new ArrayList<>(2);
    final long[] passing = SETS.create();
    final long[] failing = SETS.create();
    boolean knowsAny;

    Answers(KnownLeaf leaf) {
      this.leaf = leaf;
    }

    void moveTo(Block block) {
      if (knowsAny) {
        SETS.clear(passing);
        SETS.clear(failing);
        knowsAny = false;
      }
      keepers.clear();
      add(leaf.shared() == null ? null : leaf.shared().answersIn(block));
      add(
          leaf.key() != null && block instanceof TableBlock stored
              ? stored.answers(leaf.key())
              : null);
    }

    private void add(@Nullable LeafAnswers keeper) {
      if (keeper != null) {
        keepers.add(keeper);
        knowsAny |= keeper.recall(passing, failing);
      }
    }
  }

  KnownRows(CompiledLeaves tests, List<KnownLeaf> leaves, Leaves<long[]> kernels) {
    this.tree = tests.filter();
    this.kernels = kernels;
    this.byTest = new Answers[leaves.isEmpty() ? 0 : tests.count()];
    for (KnownLeaf leaf : leaves) {
      all.add(new Answers(leaf));
      byTest[leaf.test()] = all.get(all.size() - 1);
    }
  }

  void moveTo(Block block) {
    knowsAny = false;
    for (Answers answers : all) {
      answers.moveTo(block);
      knowsAny |= answers.knowsAny;
    }
  }

  /**
   * Takes the rows that are decided out of a bitmap, and returns those of them that pass; null if
   * it cannot tell.
   */
  long @Nullable [] decide(long[] rows) {
    if (!knowsAny || tree.shape().leafCount() > MAX_DECIDING_LEAVES) {
      return null;
    }
    long[] passing = spare(0);
    long[] failing = spare(1);
    decide(Shape.ROOT, 0);
    long[] passed = new long[rows.length];
    for (int word = 0; word < rows.length; word++) {
      passed[word] = rows[word] & passing[word];
      rows[word] &= ~(passing[word] | failing[word]);
    }
    return passed;
  }

  /**
   * Leaves the rows that surely pass the node, and that surely fail it, in the two sets of this
   * depth.
   */
  private void decide(int node, int depth) {
    Shape shape = tree.shape();
    long[] passing = spare(2 * depth);
    long[] failing = spare(2 * depth + 1);
    SETS.clear(passing);
    SETS.clear(failing);
    if (shape.isLeaf(node)) {
      Answers answers = byTest[tree.testOfLeaf()[shape.leaf(node)]];
      if (answers != null) {
        SETS.copy(answers.passing, passing);
        SETS.copy(answers.failing, failing);
      }
      return;
    }
    int unanimous = shape.isAnd(node) ? 0 : 1;
    long[] ofAll = spare(2 * depth + unanimous);
    long[] ofAny = spare(2 * depth + 1 - unanimous);
    Arrays.fill(ofAll, -1L);
    for (int child : shape.children(node)) {
      decide(child, depth + 1);
      SETS.and(ofAll, spare(2 * depth + 2 + unanimous), ofAll);
      SETS.or(ofAny, spare(2 * depth + 3 - unanimous), ofAny);
    }
  }

  private long[] spare(int index) {
    while (spareSets.size() <= index) {
      spareSets.add(SETS.create());
    }
    return spareSets.get(index);
  }

  @Override
  public int select(int test, long[] input, int inputCount, long[] passed) {
    Answers answers = byTest.length == 0 ? null : byTest[test];
    if (answers == null || answers.keepers.isEmpty()) {
      return kernels.select(test, input, inputCount, passed);
    }
    long[] unseen = spare(0);
    SETS.andNot(input, answers.passing, unseen);
    SETS.andNot(unseen, answers.failing, unseen);
    int unseenCount = SETS.count(unseen);
    if (unseenCount == 0 || kernels.select(test, unseen, unseenCount, passed) == 0) {
      SETS.clear(passed);
    }
    for (int i = 0; unseenCount > 0 && i < answers.keepers.size(); i++) {
      answers.keepers.get(i).note(unseen, passed);
    }
    for (int word = 0; word < passed.length; word++) {
      passed[word] |= input[word] & answers.passing[word];
    }
    return SETS.count(passed);
  }
}
