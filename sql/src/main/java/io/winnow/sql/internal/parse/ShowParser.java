package io.winnow.sql.internal.parse;

import io.winnow.core.internal.text.ValueText;
import io.winnow.sql.internal.setting.Identifiers;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Parses SHOW and DESCRIBE, each of which stands for a query. */
final class ShowParser {
  private ShowParser() {}

  /** What follows SHOW, as the text of a query on the catalog. */
  static String show(TokenCursor in) {
    if (in.accept("TABLES")) {
      return in.accept("FROM") || in.accept("IN")
          ? "SELECT relname AS name FROM pg_catalog.pg_class WHERE relnamespace = %s::regnamespace ORDER BY 1"
              .formatted(ValueText.quote(Identifiers.quote(in.label().getSimple())))
          : """
            SELECT CASE WHEN table_schema = current_schema THEN '' ELSE table_schema || '.' END
              || table_name AS name
            FROM information_schema.tables WHERE table_schema NOT IN ('pg_catalog', 'information_schema')
            ORDER BY table_schema <> current_schema, 1""";
    } else if (in.accept("SCHEMAS")) {
      return "SELECT schema_name AS name FROM information_schema.schemata ORDER BY 1";
    } else if (in.accept("DATABASES")) {
      return "SELECT current_database() AS name";
    } else if (in.accept("ALL")) {
      return "SELECT name, current_setting(name) AS setting, short_desc AS description FROM pg_catalog.pg_settings";
    }
    String name = CommandParser.settingName(in);
    return "SELECT current_setting(%s) AS %s"
        .formatted(ValueText.quote(name), Identifiers.quote(name));
  }

  /** Null if the statement is not DESCRIBE, or one of its other spellings. */
  static @Nullable SqlNode describe(TokenCursor in) {
    SqlParserPos place = in.position();
    if (in.accept("SHOW", "COLUMNS")) {
      if (!in.accept("IN")) {
        in.expect("FROM");
      }
    } else if (!in.accept("DESCRIBE") && !in.accept("DESC")) {
      return null;
    }
    in.accept("TABLE");
    return Syntax.call(
        Syntax.DESCRIBE,
        place,
        in.peek().isName() ? in.qualifiedName() : new QueryParser(in).query());
  }
}
