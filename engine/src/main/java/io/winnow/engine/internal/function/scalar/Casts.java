package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.TimeZones;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Chooses the function for a CAST. */
public final class Casts {
  private Casts() {}

  static BlockFunction of(Expr cast) {
    List<Expr> operands = cast.operands();
    ZoneId zone =
        operands.size() > 1 ? TimeZones.require(Exprs.textOf(operands.get(1))) : ZoneOffset.UTC;
    return between(operands.get(0).type(), cast.type(), zone);
  }

  static BlockFunction orNull(Expr cast) {
    BlockFunction strict = of(cast);
    return arguments -> {
      try {
        return strict.apply(arguments);
      } catch (ValueException someRowFails) {
        return arguments.mapToValues(
            cast.type(), row -> tryRow(strict, arguments.gather(new int[] {row}, 1)));
      }
    };
  }

  static BlockFunction between(DataType from, DataType to) {
    return between(from, to, ZoneOffset.UTC);
  }

  private static BlockFunction between(DataType from, DataType to, ZoneId zone) {
    BlockFunction cast = find(from, to, zone);
    if (cast == null) {
      throw new WinnowException(
          SqlState.TYPE_MISMATCH, "There is no cast from " + from + " to " + to + ".");
    }
    return cast;
  }

  /** Null if there is no such cast. */
  public static @Nullable BlockFunction find(DataType from, DataType to, ZoneId zone) {
    Kind source = from.kind();
    Kind target = to.kind();
    if (from.equals(to)) {
      return arguments -> arguments.vector(0);
    }
    if (source == Kind.NULL) {
      return arguments -> Vectors.nulls(to, arguments.count());
    }
    if (target == Kind.OTHER) {
      return BlockFunction.ofValues(to, value -> value);
    }
    if (target == Kind.TEXT) {
      return arguments -> TextWriter.write(arguments, zone);
    }
    if (source == Kind.TEXT && target == Kind.LIST && !to.child(0).kind().isNested()) {
      return BlockFunction.ofValues(to, text -> TextParser.list((String) text, to, zone));
    }
    if (source.isNested() || target.isNested()) {
      return source == target ? nested(from, to, zone) : null;
    }
    if (source == Kind.TEXT) {
      return arguments -> PlainTextReader.read(arguments, to, zone);
    }
    if (source == Kind.OTHER) {
      return BlockFunction.ofValues(
          to, value -> TextParser.parse(ValueText.format(value, from), to, zone));
    }
    if (source.isNumeric() && target.isNumeric()) {
      return NumberCasts.between(from, to);
    }
    if (source == Kind.BOOLEAN && target.isNumeric()) {
      return BlockFunction.ofLongs(DataType.TINYINT, truth -> truth)
          .andThen(NumberCasts.between(DataType.TINYINT, to));
    }
    if (source.isNumeric() && target == Kind.BOOLEAN) {
      Vector zero = ScalarVectors.single(0L, DataType.TINYINT);
      return arguments ->
          new Comparison(Op.NOT_EQUAL).apply(arguments.with(arguments.vector(0), zero));
    }
    return TimeCasts.find(from, to, zone);
  }

  private static @Nullable Object tryRow(BlockFunction cast, Arguments oneRow) {
    try {
      return cast.apply(oneRow).get(0);
    } catch (ValueException e) {
      return null;
    }
  }

  private static @Nullable BlockFunction nested(DataType from, DataType to, ZoneId zone) {
    if (from.children().size() != to.children().size()) {
      return null;
    }
    List<UnaryOperator<@Nullable Object>> parts = new ArrayList<>();
    for (int i = 0; i < from.children().size(); i++) {
      DataType child = from.child(i);
      BlockFunction cast = find(child, to.child(i), zone);
      if (cast == null) {
        return null;
      }
      parts.add(
          value -> value == null ? null : cast.apply(ScalarVectors.single(value, child)).get(0));
    }
    return BlockFunction.ofValues(
        to,
        value ->
            from.kind() == Kind.MAP
                ? ((List<?>) value)
                    .stream().map(entry -> castParts((List<?>) entry, parts)).toList()
                : castParts((List<?>) value, parts));
  }

  /** A list has one cast for all its values; a struct or a map's entry has one for each. */
  private static List<@Nullable Object> castParts(
      List<?> values, List<UnaryOperator<@Nullable Object>> casts) {
    List<@Nullable Object> results = new ArrayList<>(values.size());
    for (Object value : values) {
      results.add(casts.get(results.size() % casts.size()).apply(value));
    }
    return results;
  }
}
