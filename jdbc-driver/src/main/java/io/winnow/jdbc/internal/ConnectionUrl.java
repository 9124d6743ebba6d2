package io.winnow.jdbc.internal;

import io.winnow.adapter.internal.option.Option;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import io.winnow.sql.internal.session.Session;
import io.winnow.sql.internal.setting.ClientIdentity;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a URL and its connection properties ask for.
 *
 * @param options a known option is under its own spelling; the session checks keys and values
 */
public record ConnectionUrl(
    Path path, boolean isModel, @Nullable String inlineModel, Map<String, String> options) {
  private static final String PREFIX = "jdbc:winnow:";
  private static final Pattern MODEL = Pattern.compile("(?i)model\\s*=\\s*");
  private static final String INLINE = "inline:";

  /** What follows a semicolon if it starts an option, and is no part of an inline model. */
  private static final Pattern OPTION = Pattern.compile("\\s*+(?:\\w++\\s*+=[^{}\"'\\n]*+)?\\s*+");

  private static final Pattern QUOTED = Pattern.compile("(?s)\"((?:[^\"]++|\"\")*+)\"\\s*(;.*|)");

  /** Bounds the look-ups made to tell a path's semicolons from those before options. */
  private static final int MAX_PATH_CHARS = 4096;

  public ConnectionUrl(Path path, boolean isModel, Map<String, String> options) {
    this(path, isModel, null, options);
  }

  public static boolean accepts(String url) {
    return url.stripLeading().regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  /** An option in the URL overrides a property. */
  public static ConnectionUrl parse(String url, @Nullable Properties properties) {
    if (!accepts(url)) {
      throw malformed("The URL \"" + url + "\" is not Winnow's.");
    }
    String rest = url.strip().substring(PREFIX.length()).strip();
    Matcher model = MODEL.matcher(rest);
    boolean isModel = model.lookingAt();
    rest = isModel ? rest.substring(model.end()) : rest;
    Matcher quoted = QUOTED.matcher(rest);
    boolean isQuoted = quoted.matches();
    int pathEnd =
        isQuoted
            ? quoted.start(2)
            : isModel && rest.startsWith(INLINE) ? endOfInlineModel(rest) : endOfPath(rest);
    String path =
        isQuoted ? quoted.group(1).replace("\"\"", "\"") : rest.substring(0, pathEnd).strip();
    if (path.isEmpty()) {
      throw malformed("The URL names no folder or file.");
    }
    Map<String, String> options = optionsIn(properties);
    for (String pair : rest.substring(pathEnd).split(";", -1)) {
      int equals = pair.indexOf('=');
      if (equals >= 0) {
        options.put(spelling(pair.substring(0, equals)), pair.substring(equals + 1).strip());
      } else if (!pair.isBlank()) {
        throw malformed(
            "In the URL, \"%s\" is neither key=value nor the rest of a path that exists."
                .formatted(pair.strip()));
      }
    }
    return isModel && path.startsWith(INLINE)
        ? new ConnectionUrl(Path.of(""), true, path.substring(INLINE.length()), options)
        : new ConnectionUrl(UserPaths.parse(path), isModel, options);
  }

  /** The options given, for a tool whose user may not have finished typing. */
  public static Map<String, String> optionsSoFar(
      @Nullable String url, @Nullable Properties properties) {
    Map<String, String> options = new HashMap<>();
    forEachProperty(properties, (key, value) -> options.put(spelling(key), value));
    for (String pair : Objects.requireNonNullElse(url, "").split(";", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        options.put(spelling(parts[0]), parts[1].strip());
      }
    }
    return options;
  }

  public Session open() {
    Session session =
        inlineModel != null
            ? Session.openInlineModel(inlineModel, options)
            : isModel ? Session.openModel(path, options) : Session.openPath(path, options);
    session.settings().identify(ClientIdentity.embedded("Winnow " + Version.text()));
    return session;
  }

  /** The URL that {@link #parse} turns back into this. */
  public String text() {
    StringBuilder url = new StringBuilder(PREFIX).append(isModel ? "model=" : "");
    String location = inlineModel != null ? INLINE + inlineModel : path.toString();
    boolean isPlain = location.matches("[^;\"=\\s]([^;]*[^;\\s])?");
    url.append(isPlain ? location : '"' + location.replace("\"", "\"\"") + '"');
    options.forEach((key, value) -> url.append(';').append(key).append('=').append(value));
    return url.toString();
  }

  /** The longest start that exists is the path; if none does, all before the first option. */
  private static int endOfPath(String text) {
    int end =
        text.length() <= MAX_PATH_CHARS ? text.length() : text.lastIndexOf(';', MAX_PATH_CHARS);
    for (; end > 0; end = text.lastIndexOf(';', end - 1)) {
      if (UserPaths.exists(text.substring(0, end).strip())) {
        return end;
      }
    }
    Matcher pair = Pattern.compile(";(?:([^;/=]*+)=|\\s*+$)").matcher(text);
    while (pair.find()) {
      if (pair.group(1) == null || resemblesOption(pair.group(1))) {
        return pair.start();
      }
    }
    return text.length();
  }

  /** A model may hold semicolons, as in a JDBC URL, so the options are taken off its end. */
  private static int endOfInlineModel(String text) {
    int end = text.length();
    for (int start = text.lastIndexOf(';');
        start >= 0 && OPTION.matcher(text).region(start + 1, end).matches();
        start = text.lastIndexOf(';', end - 1)) {
      // In YAML an unquoted URL may end the text, and its own settings are no options of ours.
      String key = text.substring(start + 1, end).split("=", 2)[0];
      if (!key.isBlank()
          && !resemblesOption(key)
          && !text.substring(0, start).stripTrailing().endsWith("}")) {
        break;
      }
      end = start;
    }
    return end;
  }

  private static boolean resemblesOption(String key) {
    List<String> keys = Stream.of(Option.values()).map(Option::key).toList();
    return !Spelling.suggestion(key.strip(), keys).isEmpty();
  }

  /** Tools add properties of their own, so only a near miss of an option counts as a mistake. */
  private static Map<String, String> optionsIn(@Nullable Properties properties) {
    Map<String, String> options = new LinkedHashMap<>();
    forEachProperty(
        properties,
        (key, value) -> {
          if (!value.isBlank() && resemblesOption(key)) {
            options.put(spelling(key), value);
          }
        });
    return options;
  }

  /** Covers a Properties object's defaults, and values that were put as numbers or booleans. */
  private static void forEachProperty(
      @Nullable Properties properties, BiConsumer<String, String> action) {
    if (properties != null) {
      properties
          .stringPropertyNames()
          .forEach(key -> action.accept(key, properties.getProperty(key)));
      properties.forEach((key, value) -> action.accept(key.toString(), value.toString()));
    }
  }

  private static String spelling(String key) {
    Option option = Option.find(key);
    return option == null ? key.strip() : option.key();
  }

  private static WinnowException malformed(String problem) {
    return new WinnowException(
        SqlState.CANNOT_CONNECT,
        problem + " Write jdbc:winnow:<folder or file>[;key=value] or jdbc:winnow:model=<file>.");
  }
}
