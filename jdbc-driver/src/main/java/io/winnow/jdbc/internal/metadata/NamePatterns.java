package io.winnow.jdbc.internal.metadata;

import io.winnow.engine.internal.function.Evaluators;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Selects names by the LIKE patterns that metadata methods take. */
final class NamePatterns {
  private NamePatterns() {}

  /**
   * Ignores case, as queries do, except that a pattern which spells one name exactly leaves out
   * that name's other spellings. A null pattern selects all.
   */
  static <T> List<T> select(List<T> items, Function<T, String> nameOf, @Nullable String pattern) {
    if (pattern == null) {
      return items;
    }
    // Tools often pass a name as it is, so a backslash escapes only what needs escaping.
    String escaped = pattern.replaceAll("(\\\\[\\\\%_])|(\\\\)", "$1$2$2");
    String literal = escaped.replaceAll("\\\\(.)", "$1");
    boolean spellsOne = items.stream().map(nameOf).anyMatch(literal::equals);
    Predicate<String> like = Evaluators.like(escaped.toLowerCase(Locale.ROOT), "\\");
    return items.stream()
        .filter(
            item -> {
              String name = nameOf.apply(item);
              if (spellsOne && name.equalsIgnoreCase(literal)) {
                return name.equals(literal);
              }
              return like.test(name.toLowerCase(Locale.ROOT));
            })
        .toList();
  }
}
