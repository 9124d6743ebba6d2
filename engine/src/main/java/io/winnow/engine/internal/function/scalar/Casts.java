package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.ListVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.StructVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.TimeZones;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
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
    BlockFunction ofIntervals = CalendarFunctions.cast(from, to);
    if (ofIntervals != null) {
      return ofIntervals;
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
    if (source == Kind.BINARY && target == Kind.BINARY) {
      return BlockFunction.ofValues(to, bytes -> checkLength((Binary) bytes, to));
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

  private static Binary checkLength(Binary value, DataType type) {
    if (type.equals(DataType.UUID) && value.bytes().length != type.precision()) {
      throw new ValueException(
          SqlState.INVALID_TEXT,
          "A UUID has 16 bytes, but "
              + ValueErrors.show(value, DataType.BINARY)
              + " has "
              + value.bytes().length
              + ".");
    }
    return value;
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
    List<BlockFunction> casts = new ArrayList<>();
    for (int i = 0; i < from.children().size(); i++) {
      BlockFunction cast = find(from.child(i), to.child(i), zone);
      if (cast == null) {
        return null;
      }
      casts.add(cast);
    }
    if (from.kind() == Kind.STRUCT) {
      return arguments -> castFields(arguments.vector(0), casts, to);
    }
    if (from.kind() == Kind.LIST) {
      return arguments -> castElements(arguments.lists(0), casts.get(0), to.child(0), to);
    }
    DataType entry = DataType.struct(to.children());
    DataType entries = DataType.list(DataType.struct(from.children()));
    return arguments -> {
      Vector maps =
          new ObjectVector(
              entries, arguments.count(), ((ObjectVector) arguments.vector(0)).values(), null);
      return ObjectVector.of(
          castElements(
              ListVector.of(maps), pairs -> castFields(pairs.vector(0), casts, entry), entry, to));
    };
  }

  private static Vector castPart(BlockFunction cast, Vector values, DataType type) {
    return values.size() == 0
        ? Vectors.nulls(type, 0)
        : cast.applyToValid(new Arguments(values.size(), values), type);
  }

  /** Only the elements of these lists, since others in their vector may not fit. */
  private static ListVector castElements(
      ListVector lists, BlockFunction cast, DataType element, DataType to) {
    int[] starts = new int[lists.size()];
    int[] ends = new int[lists.size()];
    for (int row = 0, total = 0; row < ends.length; row++) {
      starts[row] = total;
      total = Math.addExact(total, lists.ends()[row] - lists.starts()[row]);
      ends[row] = total;
    }
    int[] places = new int[ends[ends.length - 1]];
    for (int row = 0; row < ends.length; row++) {
      for (int at = starts[row]; at < ends[row]; at++) {
        places[at] = lists.starts()[row] + at - starts[row];
      }
    }
    return new ListVector(
        to,
        ends.length,
        starts,
        ends,
        castPart(cast, lists.elements().gather(places, places.length), element),
        null);
  }

  private static Vector castFields(Vector structs, List<BlockFunction> casts, DataType to) {
    List<Vector> fields = new ArrayList<>(StructVector.of(structs).fields());
    for (int field = 0; field < fields.size(); field++) {
      fields.set(field, castPart(casts.get(field), fields.get(field), to.child(field)));
    }
    return new StructVector(to, structs.size(), fields, null);
  }
}
