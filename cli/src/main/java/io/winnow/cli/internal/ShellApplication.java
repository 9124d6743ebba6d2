package io.winnow.cli.internal;

import io.winnow.jdbc.WinnowDriver;
import io.winnow.jdbc.internal.Version;
import java.util.List;
import java.util.Map;
import sqlline.Application;
import sqlline.BuiltInProperty;
import sqlline.SqlLine;
import sqlline.SqlLineOpts;

/** Winnow's defaults for sqlline, which makes this class by its name. */
public final class ShellApplication extends Application {
  /** Without a fast connect, sqlline reads the names of tables and columns for completion. */
  private static final Map<BuiltInProperty, Object> DEFAULTS =
      Map.of(
          BuiltInProperty.PROMPT,
          "winnow> ",
          BuiltInProperty.NULL_VALUE,
          "NULL",
          BuiltInProperty.FAST_CONNECT,
          false);

  public ShellApplication() {}

  @Override
  public String getInfoMessage() {
    return "Winnow "
        + Version.text()
        + ". End a query with a semicolon. Try SHOW TABLES; and DESCRIBE NAME; or help and exit.";
  }

  @Override
  public List<String> allowedDrivers() {
    return List.of(WinnowDriver.class.getName());
  }

  @Override
  public SqlLineOpts getOpts(SqlLine shell) {
    // These hold the arguments and the user's own settings, which come first.
    SqlLineOpts options = shell.getOpts();
    DEFAULTS.forEach(
        (property, value) -> {
          if (options.isDefault(property)) {
            options.set(property, value);
          }
        });
    return options;
  }
}
