package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.function.Functions;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.OutputDemand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a join's build keys into filters for the scans of its probe side. */
final class KeyFilters {
  private static final String KEY_WORD = "KEY_WORD";

  /** A larger Bloom filter misses the processor's caches as the hash table does. */
  private static final int MAX_HASHED_KEYS = 1 << 22;

  /** The parts of a key are hashed apart in case they come from different tables. */
  private static final int MAX_HASHED_PARTS = 1 << 16;

  private static final int MAX_LISTED_TEXTS = 64;

  private KeyFilters() {}

  static List<Expr.InKeys> of(Plan.Join node, BuildSide side, MemoryReservation memory) {
    List<Plan.JoinKey> usable =
        JoinDemands.commonKeys(node).stream()
            .filter(
                key ->
                    OutputDemand.canFilterEarly(key.probe())
                        && (!key.nullsMatch() || valuesOf(node, side, key).validity() == null))
            .toList();
    int rowCount = side.rows().rowCount();
    List<Expr.InKeys> filters = new ArrayList<>();
    for (Plan.JoinKey key : usable) {
      Vector values = valuesOf(node, side, key);
      BitmapKeys exact = BitmapKeys.of(values, memory);
      if (exact != null) {
        filters.add(filter(key.probe(), exact));
      } else if (rowCount <= (usable.size() == 1 ? MAX_HASHED_KEYS : MAX_HASHED_PARTS)) {
        BloomKeys hashed = new BloomKeys(words(node, side, List.of(key)), rowCount, memory);
        ValueSet texts = listTexts(values);
        boolean isOwnWord = texts != null || values instanceof LongVector;
        filters.add(
            new Expr.InKeys(
                isOwnWord ? key.probe() : wordOf(List.of(key)), new ScanKeys(hashed, texts)));
      }
    }
    if (usable.size() > 1 && rowCount <= MAX_HASHED_KEYS) {
      filters.add(
          filter(wordOf(usable), new BloomKeys(words(node, side, usable), rowCount, memory)));
    }
    return filters;
  }

  static Expr.InKeys filter(Expr operand, KeySet keys) {
    return new Expr.InKeys(operand, new ScanKeys(keys, keys.listed()));
  }

  private static Vector valuesOf(Plan.Join node, BuildSide side, Plan.JoinKey key) {
    return BuildSide.keyValues(node, side.rows(), key);
  }

  private static long[] words(Plan.Join node, BuildSide side, List<Plan.JoinKey> keys) {
    return keys.equals(node.alternatives().get(0))
        ? side.tables().get(0).keys().words()
        : KeyEncoding.ofRows(
            keys.stream().map(key -> valuesOf(node, side, key)).toList(),
            side.rows().rowCount(),
            ArrayPool.NONE);
  }

  private static Expr wordOf(List<Plan.JoinKey> keys) {
    return Functions.call(
        KEY_WORD, DataType.BIGINT, keys.stream().map(Plan.JoinKey::probe).toList());
  }

  /** A few texts are tested as IN is, with the help of block statistics. */
  private static @Nullable ValueSet listTexts(Vector values) {
    if (values.type().kind() != Kind.TEXT || values.size() > MAX_LISTED_TEXTS) {
      return null;
    }
    List<ValueSet.Range> points = new ArrayList<>();
    for (int row = 0; row < values.size(); row++) {
      Object value = values.get(row);
      // Bytes that are not UTF-8 would not survive as a String.
      if (value instanceof String text && text.indexOf(0xFFFD) >= 0) {
        return null;
      }
      if (value != null) {
        points.add(ValueSet.Range.point(value));
      }
    }
    return ValueSet.of(values.type(), points);
  }

  /**
   * The operand of a filter, over the build keys that equal its probe keys; null if it has others.
   */
  static @Nullable Expr onBuildSide(Expr operand, List<Plan.JoinKey> keys) {
    for (Plan.JoinKey key : keys) {
      if (key.probe().equals(operand) && OutputDemand.canFilterEarly(key.build())) {
        return key.build();
      }
    }
    if (!(operand instanceof Expr.Named call && call.name().equals(KEY_WORD))) {
      return null;
    }
    List<Expr> parts = new ArrayList<>();
    for (Expr part : call.operands()) {
      Expr moved = onBuildSide(part, keys);
      if (moved == null) {
        return null;
      }
      parts.add(moved);
    }
    return call.withOperands(parts);
  }
}
