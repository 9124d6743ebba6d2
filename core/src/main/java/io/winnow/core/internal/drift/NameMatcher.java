package io.winnow.core.internal.drift;

import io.winnow.core.internal.text.Accents;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the columns or fields of a table among those of a file. */
public final class NameMatcher {
  private NameMatcher() {}

  /**
   * For each wanted name, its position among the offered ones, or -1. Letter case counts only for
   * names that one of the lists has in two spellings.
   */
  public static int[] match(List<String> wanted, List<String> offered) {
    if (wanted.equals(offered)) {
      return IntStream.range(0, wanted.size()).toArray();
    }
    Set<String> twins = twins(wanted);
    twins.addAll(twins(offered));
    Map<String, Integer> positions = new HashMap<>();
    for (int position = 0; position < offered.size(); position++) {
      positions.put(key(offered.get(position), twins), position);
    }
    return wanted.stream().mapToInt(name -> positions.getOrDefault(key(name, twins), -1)).toArray();
  }

  /** The folded names that occur in more than one spelling. */
  public static Set<String> twins(List<String> names) {
    Map<String, String> spellings = new HashMap<>();
    Set<String> twins = new HashSet<>();
    for (String name : names) {
      String folded = Accents.fold(name);
      if (!spellings.computeIfAbsent(folded, key -> name).equals(name)) {
        twins.add(folded);
      }
    }
    return twins;
  }

  /** Equal for names that mean one column. */
  public static String key(String name, Set<String> twins) {
    String folded = Accents.fold(name);
    return twins.contains(folded) ? name : folded;
  }
}
