package io.winnow.sql.internal.validate;

import io.winnow.core.internal.text.Accents;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.jspecify.annotations.Nullable;

/** Matches a name exactly if it can, and otherwise in any letter case if only one matches so. */
final class NameMatcher implements SqlNameMatcher {
  private static final SqlNameMatcher ANY_CASE = SqlNameMatchers.withCaseSensitive(false);

  @Override
  public boolean isCaseSensitive() {
    return false;
  }

  @Override
  public boolean matches(String candidate, String name) {
    return Accents.sameName(candidate, name);
  }

  @Override
  public <K extends List<String>, V> @Nullable V get(
      Map<K, V> map, List<String> prefix, List<String> names) {
    return ANY_CASE.get(map, prefix, names);
  }

  @Override
  public String bestString() {
    return ANY_CASE.bestString();
  }

  @Override
  public @Nullable RelDataTypeField field(RelDataType rowType, String name) {
    RelDataTypeField exact = rowType.getField(name, true, false);
    return exact != null ? exact : ANY_CASE.field(rowType, name);
  }

  @Override
  public int frequency(Iterable<String> names, String name) {
    int exact = SqlNameMatchers.withCaseSensitive(true).frequency(names, name);
    return exact > 0 ? exact : ANY_CASE.frequency(names, name);
  }

  @Override
  public int indexOf(Iterable<String> names, String name) {
    int exact = SqlNameMatchers.withCaseSensitive(true).indexOf(names, name);
    return exact >= 0 ? exact : ANY_CASE.indexOf(names, name);
  }

  @Override
  public Set<String> createSet() {
    return ANY_CASE.createSet();
  }
}
