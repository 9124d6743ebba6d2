package io.winnow.sql.internal.setting;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes SQL names that stand in text, as in {@code 'public."My Table"'}. */
public final class Identifiers {
  /** The words that PostgreSQL quotes, and so its clients expect to see quoted. */
  public static final List<String> KEYWORDS =
      List.of(
          """
          all analyse analyze and any array as asc asymmetric authorization between bigint binary \
          bit boolean both by case cast char character check coalesce collate collation column \
          concurrently constraint create cross current_catalog current_date current_role \
          current_schema current_time current_timestamp current_user dec decimal default deferrable \
          desc distinct do else end escape except exists extract false fetch float for foreign \
          freeze from full grant greatest group grouping having ilike in initially inner inout int \
          integer intersect interval into is isnull join lateral leading least left like limit \
          localtime localtimestamp national natural nchar none normalize not notnull null nullif \
          numeric offset on only or order out outer overlaps overlay placing position precision \
          primary qualify real references returning right rlike row select session_user setof \
          similar smallint some substring symmetric table tablesample then time timestamp to \
          trailing treat trim true union unique user using values varchar variadic verbose when \
          where window with"""
              .split(" "));

  private static final Pattern PLAIN = Pattern.compile("[a-z_][a-z0-9_]*+");
  private static final Pattern PART =
      Pattern.compile("\\s*+(?:\"((?:[^\"]++|\"\")*+)\"|([^\\s\".,]++))\\s*+");

  private Identifiers() {}

  /** In double quotes, unless it reads the same without. */
  public static String quote(String name) {
    return PLAIN.matcher(name).matches() && !KEYWORDS.contains(name)
        ? name
        : '"' + name.replace("\"", "\"\"") + '"';
  }

  /** The names between the dots or the commas. Those without quotes are put in lower case. */
  public static List<String> split(String text, char separator) {
    List<String> names = new ArrayList<>();
    Matcher part = PART.matcher(text);
    for (int at = 0; part.region(at, text.length()).lookingAt(); at = part.end() + 1) {
      names.add(
          part.group(1) != null
              ? part.group(1).replace("\"\"", "\"")
              : part.group(2).toLowerCase(Locale.ROOT));
      if (part.end() == text.length()) {
        return names;
      } else if (text.charAt(part.end()) != separator) {
        break;
      }
    }
    throw new ValueException(
        SqlState.INVALID_ARGUMENT,
        ValueText.quote(text) + " is not a name. Put one with spaces or signs in double quotes.");
  }
}
