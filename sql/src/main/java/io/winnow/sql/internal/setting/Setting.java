package io.winnow.sql.internal.setting;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One of PostgreSQL's run-time parameters.
 *
 * @param isReported whether a client is told of each change
 * @param check gives a value as SHOW writes it, or null if it is not allowed; null if it is fixed
 * @param expected what is allowed, for an error
 */
public record Setting(
    String name,
    String initial,
    boolean isReported,
    @Nullable Function<String, @Nullable String> check,
    String expected) {
  /** The release of PostgreSQL whose catalog and protocol Winnow follows. */
  public static final String SERVER_VERSION = "15.0";

  public static final String TIME_ZONE = "TimeZone";
  public static final String SEARCH_PATH = "search_path";
  public static final String STATEMENT_TIMEOUT = "statement_timeout";
  public static final String INTERVAL_STYLE = "IntervalStyle";
  public static final String CLIENT_ENCODING = "client_encoding";

  private static final String ISOLATION =
      "read committed|read uncommitted|repeatable read|serializable";
  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,10}(?:\\.\\d{1,6})?)\\s*(us|ms|s|min|h|d|)");
  private static final List<String> UNITS = List.of("d", "h", "min", "s", "ms");
  private static final long[] UNIT_MILLIS = {86_400_000, 3_600_000, 60_000, 1000, 1};

  /** By name, in any letter case. */
  static final Map<String, Setting> ALL = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  static {
    add(TIME_ZONE, "UTC", true, ZoneSetting::shown, "a time zone");
    add(SEARCH_PATH, "", false, Setting::path, "a list of schemas");
    add("DateStyle", "ISO, MDY", true, Setting::dateStyle, "ISO, the only style that is written");
    add(CLIENT_ENCODING, "UTF8", true, Setting::encoding, "UTF8, the only encoding that is sent");
    add("application_name", "", true, value -> value, "any text");
    for (String name :
        List.of(
            STATEMENT_TIMEOUT,
            "lock_timeout",
            "idle_in_transaction_session_timeout",
            "idle_session_timeout",
            "transaction_timeout")) {
      add(name, "0", false, Setting::duration, "milliseconds, or a time such as '30s' or '5min'");
    }
    choice(INTERVAL_STYLE, true, "postgres|iso_8601");
    choice("transaction_isolation", false, ISOLATION);
    choice("default_transaction_isolation", false, ISOLATION);
    choice(
        "client_min_messages",
        false,
        "notice|debug5|debug4|debug3|debug2|debug1|debug|log|info|warning|error");
    choice("bytea_output", false, "hex");
    add(
        "standard_conforming_strings",
        "on",
        true,
        value -> "on".equals(flag(value)) ? "on" : null,
        "on");
    // Pools ask for read-write as a matter of course. Only a write need fail.
    add(
        "default_transaction_read_only",
        "on",
        true,
        value -> flag(value) == null ? null : "on",
        "on or off");
    add(
        "transaction_read_only",
        "on",
        false,
        value -> flag(value) == null ? null : "on",
        "on or off");
    add(
        "extra_float_digits",
        "1",
        false,
        value -> value.matches("-?\\d\\d?") ? value : null,
        "a number");
    choice("role", false, "none");
    for (String name :
        "array_nulls check_function_bodies enable_bitmapscan enable_hashagg enable_hashjoin enable_indexscan enable_mergejoin enable_nestloop enable_seqscan enable_sort escape_string_warning geqo row_security synchronize_seqscans synchronous_commit"
            .split(" ", -1)) {
      add(name, "on", false, Setting::flag, "on or off");
    }
    for (String name : List.of("jit", "transaction_deferrable", "default_transaction_deferrable")) {
      add(name, "off", false, Setting::flag, "on or off");
    }
    for (String name : List.of("lc_messages", "lc_monetary", "lc_numeric", "lc_time")) {
      add(name, "C", false, value -> value, "any text");
    }
    add("default_tablespace", "", false, value -> value, "any text");
    add("server_version", SERVER_VERSION, true, null, "");
    add("server_encoding", "UTF8", true, null, "");
    add("integer_datetimes", "on", true, null, "");
    add("is_superuser", "off", true, null, "");
    add("in_hot_standby", "off", true, null, "");
    add("session_authorization", "", true, null, "");
    Map.of(
            "server_version_num",
            "150000",
            "lc_collate",
            "C",
            "lc_ctype",
            "C",
            "max_identifier_length",
            "255",
            "max_index_keys",
            "32",
            "max_function_args",
            "100",
            "max_prepared_transactions",
            "0",
            "block_size",
            "8192",
            "default_table_access_method",
            "heap",
            "password_encryption",
            "scram-sha-256")
        .forEach((name, value) -> add(name, value, false, null, ""));
  }

  private static void add(
      String name,
      String initial,
      boolean isReported,
      @Nullable Function<String, @Nullable String> check,
      String expected) {
    ALL.put(name, new Setting(name, initial, isReported, check, expected));
  }

  /** The first choice is the default. */
  private static void choice(String name, boolean isReported, String choices) {
    List<String> allowed = List.of(choices.split("\\|"));
    add(
        name,
        allowed.get(0),
        isReported,
        value -> allowed.stream().filter(value::equalsIgnoreCase).findFirst().orElse(null),
        String.join(" or ", allowed));
  }

  private static @Nullable String flag(String value) {
    return value.matches("(?i)on|t|true|y|yes|1")
        ? "on"
        : value.matches("(?i)off|f|false|n|no|0") ? "off" : null;
  }

  private static String path(String value) {
    schemas(value);
    return value;
  }

  static List<String> schemas(String path) {
    return path.isBlank() ? List.of() : Identifiers.split(path, ',');
  }

  private static @Nullable String dateStyle(String value) {
    String order = "MDY";
    for (String part : value.toUpperCase(Locale.ROOT).split("[,\\s]+", -1)) {
      if (part.matches("DMY|YMD|MDY")) {
        order = part;
      } else if (!part.matches("ISO|US|DEFAULT|")) {
        return null;
      }
    }
    return "ISO, " + order;
  }

  /** SQL_ASCII asks for the bytes as they are. */
  private static @Nullable String encoding(String value) {
    return switch (value.replaceAll("[^A-Za-z0-9]", "").toUpperCase(Locale.ROOT)) {
      case "UTF8", "UNICODE" -> "UTF8";
      case "SQLASCII" -> "SQL_ASCII";
      default -> null;
    };
  }

  /** In the largest unit that is exact. */
  private static @Nullable String duration(String value) {
    long millis = millis(value);
    if (millis <= 0 || millis > Integer.MAX_VALUE) {
      return millis == 0 ? "0" : null;
    }
    int unit = 0;
    while (millis % UNIT_MILLIS[unit] != 0) {
      unit++;
    }
    return millis / UNIT_MILLIS[unit] + UNITS.get(unit);
  }

  /** Negative if the text is no length of time. */
  static long millis(String value) {
    Matcher time = DURATION.matcher(value.strip());
    if (!time.matches()) {
      return -1;
    }
    String unit = time.group(2).isEmpty() ? "ms" : time.group(2);
    return Math.round(
        Double.parseDouble(time.group(1))
            * (unit.equals("us") ? 0.001 : (double) UNIT_MILLIS[UNITS.indexOf(unit)]));
  }
}
