package io.winnow.test.postgres;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a statement as someone else might have typed it. */
final class Respelling {
  private static final Pattern TOKEN =
      Pattern.compile("'(?:[^']|'')*'|\\b[A-Za-z]\\w*|(?<=[\\w)]) [-+*/<>=|]+ (?=[\\w('])| ");
  private static final Pattern NAME = Pattern.compile("[acqtw]\\d+|id|k|price|tag");

  private Respelling() {}

  static String of(String sql, Dice dice) {
    return TOKEN
        .matcher(sql)
        .replaceAll(token -> Matcher.quoteReplacement(token(token.group(), dice)));
  }

  private static String token(String token, Dice dice) {
    if (token.startsWith("'") || dice.percent(60)) {
      return token;
    }
    if (token.equals(" ")) {
      return dice.percent(85) ? token : dice.pick("\n", "\t", "  ", " /* a /* b */ */ ", " -- c\n");
    }
    if (token.startsWith(" ")) {
      return token.strip();
    }
    String lower = token.toLowerCase(Locale.ROOT);
    return dice.pick(
        lower,
        token.toUpperCase(Locale.ROOT),
        Character.toUpperCase(lower.charAt(0)) + lower.substring(1),
        NAME.matcher(token).matches() ? '"' + token + '"' : token);
  }
}
