package io.winnow.sql.internal.bind;

import io.winnow.core.internal.text.Accents;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds things by name, in a time that does not grow with their number. */
final class NameIndex<T> {
  private final Function<T, String> nameOf;
  private final List<T> all;
  private final Map<String, List<T>> byFoldedName = new HashMap<>();
  private int indexed;

  /**
   * @param all may grow later; it is indexed only when it is searched
   */
  NameIndex(List<T> all, Function<T, String> nameOf) {
    this.all = all;
    this.nameOf = nameOf;
  }

  List<T> all() {
    return all;
  }

  /** All whose names differ from it at most in letter case. */
  List<T> alike(String name) {
    for (; indexed < all.size(); indexed++) {
      T thing = all.get(indexed);
      byFoldedName
          .computeIfAbsent(Accents.fold(nameOf.apply(thing)), key -> new ArrayList<>(1))
          .add(thing);
    }
    return byFoldedName.getOrDefault(Accents.fold(name), List.of());
  }

  List<T> find(Name name) {
    return name.among(alike(name.text()), nameOf);
  }
}
