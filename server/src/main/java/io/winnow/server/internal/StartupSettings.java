package io.winnow.server.internal;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.sql.internal.setting.SessionSettings;
import io.winnow.sql.internal.setting.Setting;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Applies the settings that a client names in its startup message. */
final class StartupSettings {
  private static final Pattern WORD = Pattern.compile("(?s)(?:\\\\.|[^\\s\\\\])++");

  private StartupSettings() {}

  /** Throws WinnowException for one that is unknown or wrong. */
  static void apply(Map<String, String> parameters, SessionSettings settings) {
    List<String> words =
        WORD.matcher(parameters.getOrDefault("options", ""))
            .results()
            .map(word -> word.group().replaceAll("(?s)\\\\(.)", "$1"))
            .filter(word -> !word.equals("-c"))
            .toList();
    for (String word : words) {
      String[] pair = word.replaceFirst("^(-c|--)", "").split("=", 2);
      if (pair.length < 2) {
        throw new WinnowException(
            SqlState.INVALID_ARGUMENT,
            "Write each of the options as -c name=value, not " + word + ".");
      }
      settings.setDefault(pair[0].replace('-', '_'), pair[1]);
    }
    parameters.forEach(
        (name, value) -> {
          // psql names its terminal's encoding unasked. It is told UTF8, and goes by what it is
          // told.
          boolean isOtherEncoding =
              name.equalsIgnoreCase(Setting.CLIENT_ENCODING)
                  && !value.equalsIgnoreCase("SQL_ASCII");
          if (!isOtherEncoding && !name.matches("user|database|options|_pq_\\..*")) {
            settings.setDefault(name, value);
          }
        });
  }
}
