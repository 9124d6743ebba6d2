package io.winnow.adapter.internal.option;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.plan.SpillSettings;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Checked values for every {@link Option}.
 *
 * @param cacheBytes empty unless it is given, since the JVM has one cache for all connections
 */
public record Options(
    Settings settings, ZoneId timeZone, Dialect dialect, OptionalLong cacheBytes) {
  private static final int MAX_THREADS = 1024;
  private static final Pattern SIZE =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{1,6})?)\\s*(?:([kmgt])i?)?b?", Pattern.CASE_INSENSITIVE);

  /** Throws for an unknown key or a wrong value. Where two keys name one option, the later wins. */
  public static Options parse(Map<String, String> given) {
    Settings defaults = Settings.defaults();
    FilterStrategy strategy = defaults.strategy();
    int threads = defaults.threads();
    boolean skipping = defaults.skipping();
    boolean reuseFilters = defaults.reuseFilters();
    long memoryLimitBytes = defaults.memoryLimitBytes();
    Path tempDirectory = defaults.spilling().directory();
    long spillLimitBytes = defaults.spilling().limitBytes();
    ZoneId timeZone = ZoneOffset.UTC;
    Dialect dialect = Dialect.WINNOW;
    OptionalLong cacheBytes = OptionalLong.empty();
    for (Map.Entry<String, String> entry : given.entrySet()) {
      Option option = named(entry.getKey());
      String value = entry.getValue().strip();
      switch (option) {
        case STRATEGY -> strategy = FilterStrategy.values()[choice(option, value)];
        case THREADS -> threads = threads(value);
        case SKIPPING -> skipping = choice(option, value) == 0;
        case REUSE_FILTERS -> reuseFilters = choice(option, value) == 0;
        case MEMORY_LIMIT ->
            memoryLimitBytes = bytes(option, value, 1 << 20, "a size of at least 1MB");
        case TEMP_DIRECTORY -> tempDirectory = folder(value);
        case SPILL_LIMIT -> spillLimitBytes = bytes(option, value, 0, "0 or a size");
        case CACHE_SIZE -> cacheBytes = OptionalLong.of(bytes(option, value, 0, "0 or a size"));
        case TIME_ZONE -> timeZone = zone(value);
        case DIALECT -> dialect = Dialect.values()[choice(option, value)];
      }
    }
    return new Options(
        new Settings(
            strategy,
            threads,
            skipping,
            reuseFilters,
            memoryLimitBytes,
            new SpillSettings(tempDirectory, spillLimitBytes),
            defaults.nanoClock()),
        timeZone,
        dialect,
        cacheBytes);
  }

  private static Option named(String key) {
    Option option = Option.find(key);
    if (option == null) {
      List<String> keys = Stream.of(Option.values()).map(Option::key).toList();
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "There is no option \"%s\".%s The options are %s."
              .formatted(key, Spelling.suggestion(key, keys), String.join(", ", keys)));
    }
    return option;
  }

  private static int choice(Option option, String value) {
    int index = option.choices().indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw wrong(option, value, "one of " + String.join(", ", option.choices()));
    }
    return index;
  }

  private static int threads(String value) {
    int threads = value.matches("[0-9]{1,4}") ? Integer.parseInt(value) : 0;
    if (threads < 1 || threads > MAX_THREADS) {
      throw wrong(Option.THREADS, value, "a whole number from 1 to " + MAX_THREADS);
    }
    return threads;
  }

  private static long bytes(Option option, String value, long leastBytes, String expected) {
    Matcher size = SIZE.matcher(value);
    if (size.matches()) {
      String unit = size.group(2);
      int power = unit == null ? 0 : "kmgt".indexOf(unit.toLowerCase(Locale.ROOT)) + 1;
      long bytes = (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
      if (bytes >= leastBytes) {
        return bytes;
      }
    }
    throw wrong(option, value, expected + ", such as 512MB or 4GB");
  }

  private static Path folder(String value) {
    try {
      Path folder =
          Path.of(
              value.replaceFirst(
                  "^~(?=$|[/\\\\])", Matcher.quoteReplacement(System.getProperty("user.home"))));
      if (!value.isEmpty() && Files.isDirectory(folder)) {
        return folder.toAbsolutePath();
      }
    } catch (InvalidPathException e) {
      // The error below says what is wanted.
    }
    throw wrong(Option.TEMP_DIRECTORY, value, "a folder that exists");
  }

  private static ZoneId zone(String value) {
    try {
      return ZoneId.of(value).normalized();
    } catch (DateTimeException e) {
      throw wrong(Option.TIME_ZONE, value, "a zone such as UTC, Europe/Paris or +05:30");
    }
  }

  private static WinnowException wrong(Option option, String value, String expected) {
    return new WinnowException(
        SqlState.INVALID_ARGUMENT,
        "Option \"" + option.key() + "\" is \"" + value + "\", but must be " + expected + ".");
  }
}
