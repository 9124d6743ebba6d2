package io.winnow.core.internal.drift;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The type that holds the values of two others. */
public final class CommonTypes {
  private static final Pattern NUMBERED = Pattern.compile("(.*)_\\d+");

  private CommonTypes() {}

  /**
   * Null if they conflict. The null type agrees with any, and struct fields are matched by name.
   */
  public static @Nullable DataType of(DataType left, DataType right) {
    Kind kind = left.kind();
    if (left.equals(right) || right.kind() == Kind.NULL) {
      return left;
    } else if (kind == Kind.NULL) {
      return right;
    } else if (kind.isNumeric() && right.kind().isNumeric()) {
      return ofNumbers(left, right);
    } else if (EnumSet.of(kind, right.kind()).equals(EnumSet.of(Kind.DATE, Kind.TIMESTAMP))) {
      return kind == Kind.DATE ? right : left;
    } else if (kind != right.kind()) {
      return null;
    } else if (kind.isNested()) {
      return mixesUpTwins(left, right) ? null : ofParts(left, right, CommonTypes::of);
    }
    return kind.hasTicks()
        ? DataType.ticks(kind, Math.max(left.scale(), right.scale()))
        : DataType.BINARY;
  }

  /**
   * The first type, which is that of the values, with the parts that have no values taken from the
   * declared one.
   */
  public static DataType completed(DataType ofValues, DataType declared) {
    if (ofValues.kind() == Kind.NULL) {
      return declared;
    }
    return ofValues.kind() == declared.kind() && declared.kind().isNested()
        ? requireNonNull(ofParts(ofValues, declared, CommonTypes::completed))
        : ofValues;
  }

  /** Whether the second type holds all that the first does. A struct may have fewer fields. */
  public static boolean fits(DataType stored, DataType wanted) {
    if (stored.kind() != wanted.kind() || !stored.kind().isNested()) {
      // A table has coarser ticks than a file only where another file's dates need them.
      return wanted.equals(of(wanted, stored))
          || (stored.kind() == wanted.kind() && stored.kind().hasTicks());
    }
    int[] sources = sources(stored, wanted);
    return IntStream.range(0, sources.length)
        .allMatch(
            part -> sources[part] < 0 || fits(stored.child(sources[part]), wanted.child(part)));
  }

  /** For each part of the wanted type, its position in the stored one, or -1. */
  public static int[] sources(DataType stored, DataType wanted) {
    return NameMatcher.match(names(wanted), names(stored));
  }

  private static List<String> names(DataType nested) {
    return nested.children().stream().map(Field::name).toList();
  }

  private static @Nullable DataType ofParts(
      DataType left, DataType right, BiFunction<DataType, DataType, @Nullable DataType> merge) {
    List<Field> parts = new ArrayList<>(left.children());
    int[] places = sources(left, right);
    for (int i = 0; i < places.length; i++) {
      if (places[i] < 0) {
        parts.add(right.children().get(i));
        continue;
      }
      Field part = parts.get(places[i]);
      DataType type = merge.apply(part.type(), right.child(i));
      if (type == null) {
        return null;
      }
      parts.set(places[i], new Field(part.name(), type, part.nullable()));
    }
    return left.withChildren(parts);
  }

  /** Of the fields id and ID, the later is renamed. So which is which depends on their order. */
  private static boolean mixesUpTwins(DataType left, DataType right) {
    return !names(left).equals(names(right)) && (hasTwins(names(left)) || hasTwins(names(right)));
  }

  private static boolean hasTwins(List<String> names) {
    return names.stream()
        .map(NUMBERED::matcher)
        .filter(Matcher::matches)
        .map(numbered -> numbered.group(1))
        .anyMatch(base -> !names.contains(base) && names.stream().anyMatch(base::equalsIgnoreCase));
  }

  private static @Nullable DataType ofNumbers(DataType left, DataType right) {
    Set<Kind> kinds = EnumSet.of(left.kind(), right.kind());
    if (left.kind().isFloating() || right.kind().isFloating()) {
      return EnumSet.of(Kind.TINYINT, Kind.SMALLINT, Kind.REAL).containsAll(kinds)
          ? DataType.REAL
          : DataType.DOUBLE;
    } else if (!kinds.contains(Kind.DECIMAL)) {
      return left.wholeDigits() >= right.wholeDigits() ? left : right;
    }
    int scale = Math.max(left.scale(), right.scale());
    int digits = Math.max(left.wholeDigits(), right.wholeDigits()) + scale;
    return digits > DataType.MAX_DIGITS ? null : DataType.decimal(digits, scale);
  }
}
