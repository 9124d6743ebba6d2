package io.winnow.test.postgres;

import java.util.List;
import java.util.SplittableRandom;

/** The random choices of one query, and how much it may still grow. */
final class Dice {
  private final SplittableRandom random;
  private int room;
  private int names;

  Dice(long seed) {
    random = new SplittableRandom(seed);
    room = 3 + below(percent(10) ? 45 : 22);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean percent(int chance) {
    return below(100) < chance;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  String pick(String... choices) {
    return pick(List.of(choices));
  }

  /** With the given chance, and if the query has room for it, takes that room. */
  boolean grows(int chance, int size) {
    boolean grows = room >= size && percent(chance);
    room -= grows ? size : 0;
    return grows;
  }

  String newName(String prefix) {
    return prefix + ++names;
  }
}
