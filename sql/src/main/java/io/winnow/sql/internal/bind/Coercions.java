package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.types.Literals;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.text.IntervalParser;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.planner.internal.logical.TypeCoercion;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Gives quoted literals, NULLs and parameters the type of what they meet, and finds common types.
 */
final class Coercions {
  private static final int MICROS = 6;

  private final TermFactory terms;
  private final StatementParameters parameters;

  Coercions(TermFactory terms, StatementParameters parameters) {
    this.terms = terms;
    this.parameters = parameters;
  }

  static boolean isUntyped(RexNode value) {
    return isNull(value) || TermFactory.quoted(value) != null;
  }

  /** Whether it has NULL's type, as a parameter does before it has a value. */
  static boolean isNull(RexNode value) {
    return value.getType().getSqlTypeName() == SqlTypeName.NULL;
  }

  RexNode condition(RexNode value, SqlNode written) {
    if (value.getType().getSqlTypeName() == SqlTypeName.BOOLEAN) {
      return value;
    } else if (isUntyped(value)) {
      return to(value, terms.type(DataType.BOOLEAN), written);
    }
    throw new StatementException(
        SqlState.TYPE_MISMATCH,
        written,
        "A condition must be BOOLEAN, but this one is "
            + TermFactory.describe(value.getType())
            + ".");
  }

  RexNode to(RexNode value, RelDataType type, SqlNode place) {
    if (isNull(value)) {
      return parameters.typed(value, type);
    }
    String text = TermFactory.quoted(value);
    return terms.convert(
        text != null && SqlTypeUtil.isInterval(type)
            ? IntervalLiterals.whole(IntervalLiterals.read(text, place, terms), place, terms)
            : value,
        type);
  }

  /**
   * An untyped value as the kind of value that it meets, with all its digits; any other as it is.
   */
  RexNode meeting(RexNode value, RelDataType other, SqlNode place) {
    String text = TermFactory.quoted(value);
    DataType type = TypeMapping.toEngine(other);
    Kind kind = type.kind();
    if (text == null || kind == Kind.TEXT || kind == Kind.NULL) {
      return isNull(value) ? parameters.typed(value, other) : value;
    } else if (kind.isNumeric() && !kind.isFloating()) {
      RexNode number = number(text);
      return number == null
          ? terms.cast(value, other)
          : fits(number, type) ? terms.convert(number, other) : number;
    } else if (SqlTypeUtil.isInterval(other)) {
      return IntervalLiterals.whole(IntervalLiterals.read(text, place, terms), place, terms);
    } else if (kind.hasTicks()) {
      return terms.convert(
          value,
          DataType.ticks(
              kind, text.matches(".*:\\d+\\.\\d{7}.*") ? 9 : Math.max(MICROS, type.scale())));
    }
    return terms.cast(value, terms.plain(other));
  }

  private static boolean fits(RexNode number, DataType type) {
    return type.kind().isInteger()
        && TermFactory.kindOf(number).isInteger()
        && canConvert(Literals.of((RexLiteral) number), type);
  }

  /** Null if the text is not one. */
  @Nullable RexNode number(String text) {
    try {
      return terms.literal(NumberLiterals.parse(text.strip()));
    } catch (NumberFormatException e) {
      return null;
    }
  }

  static boolean reads(String text, DataType type) {
    Kind kind = type.kind();
    if (kind == Kind.DURATION || kind == Kind.MONTHS) {
      return IntervalParser.parts(text) != null;
    }
    boolean namesMoment =
        TypeCoercion.isMoment(kind) && text.strip().matches("(?i)now|today|tomorrow|yesterday");
    return namesMoment || canConvert(Exprs.text(text), kind.isNumeric() ? DataType.DOUBLE : type);
  }

  private static boolean canConvert(Expr value, DataType type) {
    return Evaluators.canCast(value.type(), type)
        && Evaluators.constant(new Expr.Call(Op.TRY_CAST, List.of(value), type)) != null;
  }

  /**
   * The values in their common type. That is text if one of them is text, or a quoted literal that
   * cannot be read as the others are.
   *
   * @param construct what brings them together, such as CASE
   */
  List<RexNode> unify(List<RexNode> given, String construct, SqlNode place) {
    List<RexNode> values = FarDates.meet(given, terms);
    RelDataType type =
        commonType(values.stream().filter(value -> !isUntyped(value)).toList(), construct, place);
    DataType ours = TypeMapping.toEngine(type);
    List<RexNode> typed = new ArrayList<>(values);
    boolean staysText =
        ours.kind() != Kind.TEXT
            && values.stream()
                .map(TermFactory::quoted)
                .anyMatch(text -> text != null && !reads(text, ours));
    if (!staysText) {
      typed.replaceAll(value -> isNull(value) ? value : meeting(value, type, place));
    }
    // As in a comparison, a number's literal beside a REAL is read as one.
    boolean hasReal = typed.stream().anyMatch(value -> TermFactory.kindOf(value) == Kind.REAL);
    RelDataType common =
        commonType(
            hasReal
                ? typed.stream()
                    .filter(
                        value ->
                            !(value instanceof RexLiteral
                                && SqlTypeUtil.isExactNumeric(value.getType())))
                    .toList()
                : typed,
            construct,
            place);

    typed.replaceAll(value -> to(value, common, place));
    return typed;
  }

  private RelDataType commonType(List<RexNode> values, String construct, SqlNode place) {
    Set<RelDataType> types = new LinkedHashSet<>();
    for (RexNode value : values) {
      if (!isNull(value)) {
        types.add(terms.plain(value.getType()));
      }
    }
    RelDataType text = terms.type(DataType.TEXT);
    RelDataType common = null;
    for (RelDataType type : types) {
      RelDataType both = common == null ? type : either(common, type, types.contains(text));
      if (both == null) {
        throw new StatementException(
            SqlState.TYPE_MISMATCH,
            place,
            construct
                + " cannot mix "
                + TermFactory.describe(requireNonNull(common))
                + " and "
                + TermFactory.describe(type)
                + ".");
      }
      common = both;
    }
    return common == null ? terms.type(DataType.NULL) : terms.nullable(common);
  }

  private @Nullable RelDataType either(RelDataType one, RelDataType other, boolean hasText) {
    DataType a = TypeMapping.toEngine(one);
    DataType b = TypeMapping.toEngine(other);
    if (hasText && !a.kind().isNested() && !b.kind().isNested()) {
      return terms.type(DataType.TEXT);
    }
    if (a.kind() == Kind.BINARY && b.kind() == Kind.BINARY) {
      return terms.type(a.equals(b) ? a : DataType.BINARY);
    } else if ((a.isCalendarInterval() || b.isCalendarInterval())
        && Stream.of(a, b)
            .allMatch(
                type -> type.isCalendarInterval() || ArithmeticBinder.isInterval(type.kind()))) {
      return terms.type(a.equals(DataType.MONTH_DAY_NANO) || !b.isCalendarInterval() ? a : b);
    }
    if (a.kind() == Kind.LIST
        && b.kind() == Kind.LIST
        && (a.child(0).kind() == Kind.NULL || b.child(0).kind() == Kind.NULL)) {
      return a.child(0).kind() == Kind.NULL ? other : one;
    }
    boolean areAlike =
        (a.kind() == b.kind() && a.children().size() == b.children().size())
            || (a.kind().isNumeric() && b.kind().isNumeric())
            || (TypeCoercion.isMoment(a.kind()) && TypeCoercion.isMoment(b.kind()));
    return areAlike ? terms.factory().leastRestrictive(List.of(one, other)) : null;
  }

  static StatementException mismatch(String operator, List<RexNode> operands, SqlNode place) {
    List<String> types =
        operands.stream()
            .map(operand -> "<" + TermFactory.describe(operand.getType()) + ">")
            .toList();
    String call =
        Character.isLetter(operator.charAt(0))
            ? operator + "(" + String.join(", ", types) + ")"
            : types.size() == 1
                ? operator + types.get(0)
                : String.join(" " + operator + " ", types);
    return new StatementException(
        SqlState.TYPE_MISMATCH,
        place,
        "Cannot apply '" + operator + "' to arguments of type '" + call + "'.");
  }
}
