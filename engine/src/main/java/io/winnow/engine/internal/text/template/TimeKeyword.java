package io.winnow.engine.internal.text.template;

import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The keywords of a date's template. One is a number of some digits, or one of some names. */
enum TimeKeyword {
  HH(ChronoField.CLOCK_HOUR_OF_AMPM, 2),
  HH12(ChronoField.CLOCK_HOUR_OF_AMPM, 2),
  HH24(ChronoField.HOUR_OF_DAY, 2),
  MI(ChronoField.MINUTE_OF_HOUR, 2),
  SS(ChronoField.SECOND_OF_MINUTE, 2),
  MS(ChronoField.NANO_OF_SECOND, 3),
  US(ChronoField.NANO_OF_SECOND, 6),
  FF1(ChronoField.NANO_OF_SECOND, 1),
  FF2(ChronoField.NANO_OF_SECOND, 2),
  FF3(ChronoField.NANO_OF_SECOND, 3),
  FF4(ChronoField.NANO_OF_SECOND, 4),
  FF5(ChronoField.NANO_OF_SECOND, 5),
  FF6(ChronoField.NANO_OF_SECOND, 6),
  SSSS(ChronoField.SECOND_OF_DAY, 0),
  SSSSS(ChronoField.SECOND_OF_DAY, 0),
  AM("AM", ChronoField.AMPM_OF_DAY, "AM PM"),
  PM("PM", ChronoField.AMPM_OF_DAY, "AM PM"),
  AM_DOTTED("A.M.", ChronoField.AMPM_OF_DAY, "A.M. P.M."),
  PM_DOTTED("P.M.", ChronoField.AMPM_OF_DAY, "A.M. P.M."),
  YEAR_WITH_COMMA("Y,YYY", ChronoField.YEAR_OF_ERA, 4, List.of()),
  YYYY(ChronoField.YEAR_OF_ERA, 4),
  YYY(ChronoField.YEAR_OF_ERA, 3),
  YY(ChronoField.YEAR_OF_ERA, 2),
  Y(ChronoField.YEAR_OF_ERA, 1),
  IYYY(IsoFields.WEEK_BASED_YEAR, 4),
  IYY(IsoFields.WEEK_BASED_YEAR, 3),
  IY(IsoFields.WEEK_BASED_YEAR, 2),
  I(IsoFields.WEEK_BASED_YEAR, 1),
  CC(ChronoField.YEAR_OF_ERA, 2),
  BC("BC", ChronoField.ERA, "BC AD"),
  AD("AD", ChronoField.ERA, "BC AD"),
  BC_DOTTED("B.C.", ChronoField.ERA, "B.C. A.D."),
  AD_DOTTED("A.D.", ChronoField.ERA, "B.C. A.D."),
  MONTH(
      "MONTH",
      ChronoField.MONTH_OF_YEAR,
      "January February March April May June July August September October November December"),
  MON("MON", ChronoField.MONTH_OF_YEAR, "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"),
  RM("RM", ChronoField.MONTH_OF_YEAR, "I II III IV V VI VII VIII IX X XI XII"),
  MM(ChronoField.MONTH_OF_YEAR, 2),
  DAY("DAY", ChronoField.DAY_OF_WEEK, "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"),
  DY("DY", ChronoField.DAY_OF_WEEK, "Mon Tue Wed Thu Fri Sat Sun"),
  DDD(ChronoField.DAY_OF_YEAR, 3),
  IDDD(ChronoField.DAY_OF_WEEK, 3),
  DD(ChronoField.DAY_OF_MONTH, 2),
  D(WeekFields.SUNDAY_START.dayOfWeek(), 1),
  ID(ChronoField.DAY_OF_WEEK, 1),
  W(ChronoField.ALIGNED_WEEK_OF_MONTH, 1),
  WW(ChronoField.ALIGNED_WEEK_OF_YEAR, 2),
  IW(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 2),
  J(JulianFields.JULIAN_DAY, 0),
  Q(IsoFields.QUARTER_OF_YEAR, 1),
  TZ(ChronoField.OFFSET_SECONDS, 0),
  TZH(ChronoField.OFFSET_SECONDS, 2),
  TZM(ChronoField.OFFSET_SECONDS, 2),
  OF(ChronoField.OFFSET_SECONDS, 0);

  static final List<TimeKeyword> LONGEST_FIRST =
      Stream.of(values()).sorted(Comparator.comparingInt(word -> -word.text.length())).toList();

  final String text;

  @SuppressWarnings("ImmutableEnumChecker") // The JDK's fields are immutable.
  final TemporalField field;

  /** What it is padded to. */
  final int width;

  /** From the field's least value; empty for a number. */
  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  final List<String> names;

  TimeKeyword(TemporalField field, int digits) {
    this("", field, digits, List.of());
  }

  TimeKeyword(String text, TemporalField field, String names) {
    this(
        text,
        field,
        Stream.of(names.split(" ")).mapToInt(String::length).max().orElseThrow(),
        List.of(names.split(" ")));
  }

  TimeKeyword(String text, TemporalField field, int width, List<String> names) {
    this.text = text.isEmpty() ? name() : text;
    this.field = field;
    this.width = width;
    this.names = names;
  }

  boolean isYear() {
    return this != CC && (field == ChronoField.YEAR_OF_ERA || field == IsoFields.WEEK_BASED_YEAR);
  }
}
