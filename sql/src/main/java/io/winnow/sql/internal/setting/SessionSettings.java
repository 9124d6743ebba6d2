package io.winnow.sql.internal.setting;

import io.winnow.adapter.internal.option.Option;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One session's values for the {@link Setting}s, and for custom ones with a dot in their name. */
public final class SessionSettings {
  private static final int MAX_NAMES = 1000;
  private static final int MAX_CHARACTERS = 10_000;

  /** What has been set, for a rollback to return to. The local values end with the transaction. */
  public record Changes(Map<String, String> lasting, Map<String, String> local) {
    private static final Changes NONE = new Changes(Map.of(), Map.of());
  }

  private final Map<String, String> defaults = new ConcurrentHashMap<>();
  private volatile ClientIdentity identity = ClientIdentity.embedded("Winnow");
  private volatile Changes changes = Changes.NONE;
  private volatile boolean isInTransaction;
  private volatile ZoneId zone;
  private volatile List<String> searchPath = List.of();

  /**
   * @param schema where names are looked up until the search path is set
   */
  public SessionSettings(ZoneId zone, @Nullable String schema) {
    this.zone = zone;
    defaults.put(Setting.TIME_ZONE, ZoneSetting.name(zone));
    defaults.put(Setting.SEARCH_PATH, schema == null ? "" : Identifiers.quote(schema));
    restore(Changes.NONE);
  }

  public static Collection<Setting> known() {
    return Setting.ALL.values();
  }

  /** The name as SHOW spells it. */
  public static String spelling(String name) {
    Setting setting = Setting.ALL.get(name);
    return setting != null ? setting.name() : name.toLowerCase(Locale.ROOT);
  }

  public ClientIdentity identity() {
    return identity;
  }

  public void identify(ClientIdentity client) {
    identity = client;
    defaults.put("session_authorization", client.user());
  }

  /** Null if there is no such setting. */
  public @Nullable String find(String name) {
    String key = spelling(name);
    Changes now = changes;
    Setting setting = Setting.ALL.get(key);
    String value = now.local.getOrDefault(key, now.lasting.getOrDefault(key, defaults.get(key)));
    return value != null || setting == null ? value : setting.initial();
  }

  public String get(String name) {
    String value = find(name);
    if (value == null) {
      throw unknown(name);
    }
    return value;
  }

  /**
   * @param value null for the default
   * @param isLocal whether it holds only to the end of the transaction
   */
  public synchronized void set(String name, @Nullable String value, boolean isLocal) {
    String key = spelling(name);
    Setting setting = Setting.ALL.get(key);
    String shown =
        value != null
            ? checked(key, value)
            : defaults.getOrDefault(key, setting != null ? setting.initial() : checked(key, ""));
    Map<String, String> lasting = new HashMap<>(changes.lasting);
    Map<String, String> local = new HashMap<>(changes.local);
    if (!isLocal) {
      local.remove(key);
      lasting.put(key, shown);
    } else if (isInTransaction) {
      local.put(key, shown);
    }
    if (lasting.size() + local.size() > MAX_NAMES) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED, "A session is past the limit of 1,000 settings.");
    }
    restore(new Changes(lasting, local));
  }

  /** For a value given at login, to which RESET returns. */
  public synchronized void setDefault(String name, String value) {
    defaults.put(spelling(name), checked(spelling(name), value));
    restore(changes);
  }

  public void resetAll() {
    restore(Changes.NONE);
  }

  public Changes changes() {
    return changes;
  }

  public synchronized void restore(Changes earlier) {
    changes = earlier;
    zone = ZoneSetting.zone(get(Setting.TIME_ZONE));
    searchPath = Setting.schemas(get(Setting.SEARCH_PATH));
  }

  public void beginTransaction() {
    isInTransaction = true;
  }

  public synchronized void endTransaction() {
    isInTransaction = false;
    if (!changes.local.isEmpty()) {
      restore(new Changes(changes.lasting, Map.of()));
    }
  }

  public ZoneId zone() {
    return zone;
  }

  /** As it was written, so it may name schemas that do not exist. */
  public List<String> searchPath() {
    return searchPath;
  }

  /** Zero for none. */
  public Duration statementTimeout() {
    String value = get(Setting.STATEMENT_TIMEOUT);
    return value.equals("0") ? Duration.ZERO : Duration.ofMillis(Setting.millis(value));
  }

  private static String checked(String name, String value) {
    Setting setting = Setting.ALL.get(name);
    if (name.length() + value.length() > MAX_CHARACTERS) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED, "A setting is past the limit of 10,000 characters.");
    } else if (setting == null) {
      if (name.indexOf('.') < 1 || name.startsWith("winnow.")) {
        throw unknown(name);
      }
      return value;
    }
    Function<String, @Nullable String> check = setting.check();
    if (check == null) {
      throw new WinnowException(
          SqlState.FIXED_SETTING, "The setting \"" + name + "\" cannot be changed.");
    }
    String shown = check.apply(value);
    if (shown == null) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "The setting \"%s\" cannot be '%s'. It must be %s."
              .formatted(name, value, setting.expected()));
    }
    return shown;
  }

  private static WinnowException unknown(String name) {
    boolean isOption =
        Option.find(name.replaceFirst("(?i)^winnow\\.", "").replace("_", "")) != null;
    return new WinnowException(
        SqlState.UNKNOWN_OBJECT,
        "There is no setting \""
            + name
            + "\"."
            + (isOption
                ? " Options are given in the URL, or with -O when the server starts."
                : Spelling.suggestion(name, Setting.ALL.keySet())));
  }
}
