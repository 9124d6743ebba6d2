package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.IntervalParser;
import io.winnow.core.internal.type.Kind;
import io.winnow.sql.internal.parse.StatementException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Makes interval literals. No one type holds months, days on the calendar and elapsed time, so text
 * with several of them becomes a list of parts, which can be added to a moment in turn.
 */
final class IntervalLiterals {
  private static final SqlOperator PARTS = new SqlSpecialOperator("INTERVAL PARTS", SqlKind.OTHER);
  private static final int UNSPECIFIED = RelDataType.PRECISION_NOT_SPECIFIED;
  private static final List<TimeUnit> FIELDS =
      List.of(
          TimeUnit.YEAR,
          TimeUnit.MONTH,
          TimeUnit.DAY,
          TimeUnit.HOUR,
          TimeUnit.MINUTE,
          TimeUnit.SECOND);
  private static final String NUMBER = "(?:\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18})";

  private IntervalLiterals() {}

  /**
   * PostgreSQL's text, such as '1 day 2 hours'. The result must pass through one of the next two.
   */
  static RexNode read(String text, SqlNode place, TermFactory terms) {
    IntervalParser.Parts parts = IntervalParser.parts(text);
    if (parts == null) {
      throw unreadable(text, "INTERVAL: expected text such as 1 day 02:30:00", place);
    }
    List<RexNode> literals = new ArrayList<>();
    if (parts.months() != null) {
      literals.add(literal(BigDecimal.valueOf(parts.months()), fields(TimeUnit.MONTH), terms));
    }
    if (parts.days() != null) {
      literals.add(
          literal(
              TimeUnit.DAY.multiplier.multiply(BigDecimal.valueOf(parts.days())),
              fields(TimeUnit.DAY),
              terms));
    }
    if (parts.seconds() != null) {
      literals.add(literal(parts.seconds().movePointRight(3), fields(TimeUnit.SECOND), terms));
    }
    return literals.size() == 1
        ? literals.get(0)
        : terms.call(literals.get(literals.size() - 1).getType(), PARTS, literals);
  }

  /** What to add in turn. Any value but an interval of several parts is its own only step. */
  static List<RexNode> steps(RexNode value) {
    return value instanceof RexCall call && call.getOperator().equals(PARTS)
        ? call.getOperands()
        : List.of(value);
  }

  /** As one value. */
  static RexNode whole(RexNode value, SqlNode place, TermFactory terms) {
    if (!(value instanceof RexCall call) || !call.getOperator().equals(PARTS)) {
      return value;
    }
    BigDecimal millis = BigDecimal.ZERO;
    for (RexNode part : call.getOperands()) {
      BigDecimal amount = requireNonNull(((RexLiteral) part).getValueAs(BigDecimal.class));
      if (TermFactory.kindOf(part) == Kind.MONTHS && amount.signum() != 0) {
        throw new StatementException(
            SqlState.TYPE_MISMATCH,
            place,
            "An interval holds either months or a length of time. One with both can only be added to a date or a timestamp, or subtracted from one.");
      }
      millis = millis.add(amount);
    }
    return literal(
        millis, new SqlIntervalQualifier(TimeUnit.DAY, TimeUnit.SECOND, SqlParserPos.ZERO), terms);
  }

  /**
   * The standard's form, as in {@code INTERVAL '1:30' HOUR TO MINUTE}; the amount may be any
   * number.
   */
  static RexNode of(RexNode amount, SqlIntervalQualifier written, SqlNode place, Scope scope) {
    TermFactory terms = scope.terms();
    TimeUnit unit = written.getStartUnit();
    SqlIntervalQualifier fields =
        unit == TimeUnit.WEEK
            ? fields(TimeUnit.DAY)
            : unit == TimeUnit.QUARTER ? fields(TimeUnit.MONTH) : written;
    String text = TermFactory.quoted(amount);
    if (text != null) {
      return standard(text, written, fields, place, terms);
    } else if (amount instanceof RexLiteral literal
        && literal.getValue() instanceof BigDecimal count
        && SqlTypeUtil.isNumeric(amount.getType())) {
      return literal(count.multiply(unit.multiplier), fields, terms);
    }
    return ArithmeticBinder.apply(
        SqlStdOperatorTable.MULTIPLY,
        amount,
        literal(unit.multiplier, fields, terms),
        place,
        scope);
  }

  private static RexNode standard(
      String text,
      SqlIntervalQualifier written,
      SqlIntervalQualifier fields,
      SqlNode place,
      TermFactory terms) {
    String digits = text.strip();
    if (digits.chars().anyMatch(Character::isLetter)) {
      return read(text, place, terms);
    }
    boolean isNegative = digits.startsWith("-");
    String[] numbers = digits.replaceFirst("^[-+]\\s*", "").split("[-: ]", -1);
    TimeUnit first = written.getStartUnit();
    TimeUnit last = written.getEndUnit() == null ? first : written.getEndUnit();
    int from = FIELDS.indexOf(first);
    if ((numbers.length > 1 && numbers.length != FIELDS.indexOf(last) - from + 1)
        || !Stream.of(numbers).allMatch(number -> number.matches(NUMBER))) {
      throw unreadable(
          text,
          "INTERVAL "
              + first
              + (last == first ? "" : " TO " + last)
              + ": expected a number for each field",
          place);
    }
    BigDecimal total = BigDecimal.ZERO;
    for (int i = 0; i < numbers.length; i++) {
      TimeUnit unit = numbers.length == 1 ? last : FIELDS.get(from + i);
      total = total.add(new BigDecimal(numbers[i]).multiply(unit.multiplier));
    }
    return literal(isNegative ? total.negate() : total, fields, terms);
  }

  private static SqlIntervalQualifier fields(TimeUnit unit) {
    return new SqlIntervalQualifier(unit, null, SqlParserPos.ZERO);
  }

  /**
   * @param amount in months, or in milliseconds with any fraction
   */
  private static RexNode literal(
      BigDecimal amount, SqlIntervalQualifier fields, TermFactory terms) {
    if (fields.isYearMonth()) {
      return terms.builder().makeIntervalLiteral(amount.setScale(0, RoundingMode.HALF_UP), fields);
    }
    BigDecimal millis =
        amount.setScale(
            Math.max(0, Math.min(6, amount.stripTrailingZeros().scale())), RoundingMode.HALF_UP);
    // The type INTERVAL DAY means whole days, which pass on the calendar.
    boolean splitsDay =
        fields.timeUnitRange == TimeUnitRange.DAY
            && millis.remainder(TimeUnit.DAY.multiplier).signum() != 0;
    boolean needsNanos = millis.scale() > 3;
    if (millis.movePointRight(needsNanos ? 6 : 3).toBigInteger().bitLength() >= Long.SIZE) {
      throw new WinnowException(
          SqlState.DATETIME_OUT_OF_RANGE,
          "An interval can be at most " + (needsNanos ? "292" : "292,000") + " years long.");
    }
    SqlIntervalQualifier type =
        splitsDay || needsNanos
            ? new SqlIntervalQualifier(
                fields.getStartUnit(),
                UNSPECIFIED,
                fields.getStartUnit() == TimeUnit.SECOND ? null : TimeUnit.SECOND,
                needsNanos ? 9 : UNSPECIFIED,
                SqlParserPos.ZERO)
            : fields;
    return terms.builder().makeIntervalLiteral(millis, type);
  }

  private static StatementException unreadable(String text, String typeAndHint, SqlNode place) {
    return new StatementException(
        SqlState.INVALID_DATETIME, place, "Cannot read '" + text + "' as " + typeAndHint + ".");
  }
}
