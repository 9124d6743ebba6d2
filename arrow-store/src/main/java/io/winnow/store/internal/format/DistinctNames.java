package io.winnow.store.internal.format;

import io.winnow.core.internal.type.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Gives columns and struct fields names that can be told apart. The first use of a name keeps it,
 * later ones get {@code _1}, {@code _2} and so on, and an empty one becomes {@code column} and its
 * position. A made-up name never takes one that the file has.
 */
public final class DistinctNames {
  private DistinctNames() {}

  /** Names that differ in more than letter case, as SQL needs them. */
  public static List<Field> forSql(List<Field> fields) {
    List<String> names =
        distinct(fields.stream().map(Field::name).toList(), String.CASE_INSENSITIVE_ORDER);
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Field(names.get(i), fields.get(i).type(), fields.get(i).nullable()))
        .toList();
  }

  /** Names by which the columns of several files can be matched, whatever their order. */
  static List<ArrowField> forMatching(List<ArrowField> columns) {
    List<String> names =
        distinct(columns.stream().map(ArrowField::name).toList(), Comparator.naturalOrder());
    return IntStream.range(0, names.size())
        .mapToObj(i -> columns.get(i).withName(names.get(i)))
        .toList();
  }

  private static List<String> distinct(List<String> names, Comparator<String> sameness) {
    Set<String> taken = new TreeSet<>(sameness);
    taken.addAll(names);
    Set<String> seen = new TreeSet<>(sameness);
    Map<String, Integer> lastSuffixes = new TreeMap<>(sameness);
    List<String> distinct = new ArrayList<>();
    for (String original : names) {
      String base = original.isEmpty() ? "column" + (distinct.size() + 1) : original;
      boolean free = original.isEmpty() ? taken.add(base) : seen.add(base);
      String name = base;
      while (!free) {
        name = base + "_" + lastSuffixes.merge(base, 1, Integer::sum);
        free = taken.add(name);
      }
      distinct.add(name);
    }
    return distinct;
  }
}
