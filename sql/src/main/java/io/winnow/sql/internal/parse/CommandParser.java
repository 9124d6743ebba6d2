package io.winnow.sql.internal.parse;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.sql.internal.command.SessionCommand;
import io.winnow.sql.internal.setting.Identifiers;
import io.winnow.sql.internal.setting.SessionSettings;
import io.winnow.sql.internal.setting.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the {@link SessionCommand}s. A query inside one is kept as text. */
public final class CommandParser {
  private static final Set<String> VERBS =
      Set.of(
          "ABORT BEGIN CLOSE COMMIT COPY DEALLOCATE DECLARE DISCARD END EXECUTE FETCH MOVE PREPARE RELEASE RESET ROLLBACK SAVEPOINT SET START UNLISTEN"
              .split(" "));

  private final String sql;
  private final TokenCursor in;

  private CommandParser(String sql, Cancellation cancellation) {
    this.sql = sql;
    this.in = new TokenCursor(sql, Dialect.POSTGRESQL, cancellation);
  }

  /** Null if the statement is none of them. */
  public static @Nullable SessionCommand parse(String sql, Cancellation cancellation) {
    try {
      Lexer lexer = new Lexer(sql, true);
      while (lexer.skipBlanks()) {
        Token first = lexer.next();
        if (!first.is(";")) {
          return VERBS.contains(first.key()) ? new CommandParser(sql, cancellation).whole() : null;
        }
      }
      return new SessionCommand.Empty();
    } catch (StatementException e) {
      throw e.shownIn(sql);
    }
  }

  private SessionCommand whole() {
    in.skipSemicolons();
    SessionCommand command = command(in.next().key());
    in.expectEnd();
    return command;
  }

  private SessionCommand command(String verb) {
    return switch (verb) {
      case "BEGIN", "START" -> {
        acceptAny("WORK", "TRANSACTION");
        yield new SessionCommand.Begin(
            verb.equals("BEGIN") ? verb : "START TRANSACTION", modes(true));
      }
      case "COMMIT", "END" -> end(true);
      case "ROLLBACK", "ABORT" -> end(false);
      case "SAVEPOINT" -> new SessionCommand.Savepoint(name());
      case "RELEASE" -> endSavepoint(false);
      case "SET" -> new SessionCommand.Configure(verb, assignments());
      case "RESET" ->
          in.accept("ALL")
              ? new SessionCommand.ResetAll()
              : new SessionCommand.Configure(
                  verb, List.of(new SessionCommand.Assignment(settingName(in), null, false)));
      case "DISCARD" -> discard();
      case "UNLISTEN" -> {
        in.next();
        yield new SessionCommand.Nothing(verb);
      }
      case "PREPARE" -> prepare();
      case "EXECUTE" -> new SessionCommand.Execute(name(), in.at("(") ? enclosed() : "");
      case "DEALLOCATE" -> {
        in.accept("PREPARE");
        yield new SessionCommand.Deallocate(in.accept("ALL") ? null : name());
      }
      case "DECLARE" -> declare();
      case "FETCH", "MOVE" -> fetch(verb.equals("MOVE"));
      case "CLOSE" -> new SessionCommand.Close(in.accept("ALL") ? null : name());
      case "COPY" -> copy();
      default -> throw new IllegalArgumentException(verb);
    };
  }

  private String name() {
    return in.label().getSimple();
  }

  private boolean acceptAny(String... words) {
    return Stream.of(words).anyMatch(in::accept);
  }

  private boolean atEnd() {
    return in.at(";") || in.peek().type() == Token.Type.END;
  }

  private SessionCommand end(boolean commits) {
    acceptAny("WORK", "TRANSACTION");
    if (!commits && in.accept("TO")) {
      return endSavepoint(true);
    }
    boolean chains = in.accept("AND", "CHAIN");
    if (in.accept("AND", "NO")) {
      in.expect("CHAIN");
    }
    return new SessionCommand.End(commits, chains);
  }

  private SessionCommand endSavepoint(boolean rollsBack) {
    if (in.peek(1).isName()) {
      in.accept("SAVEPOINT");
    }
    return new SessionCommand.EndSavepoint(name(), rollsBack);
  }

  /** Of this transaction, or of all later ones. Only the isolation level is kept. */
  private List<SessionCommand.Assignment> modes(boolean isLocal) {
    List<SessionCommand.Assignment> modes = new ArrayList<>();
    while (!atEnd()) {
      if (in.accept("ISOLATION", "LEVEL")) {
        String level = in.at("SERIALIZABLE") ? name() : name() + " " + name();
        modes.add(new SessionCommand.Assignment("transaction_isolation", level, isLocal));
        if (!isLocal) {
          modes.add(new SessionCommand.Assignment("default_transaction_isolation", level, false));
        }
      } else if (!(in.accept("READ", "ONLY")
          || in.accept("READ", "WRITE")
          || in.accept("NOT", "DEFERRABLE")
          || acceptAny("DEFERRABLE", ","))) {
        throw in.unexpected();
      }
    }
    return modes;
  }

  private List<SessionCommand.Assignment> assignments() {
    if (in.accept("SESSION", "CHARACTERISTICS")) {
      in.expect("AS");
      in.expect("TRANSACTION");
      return modes(false);
    }
    boolean isLocal = !in.peek(1).is(".") && in.accept("LOCAL");
    if (!in.peek(1).is("AUTHORIZATION") && !in.peek(1).is(".")) {
      in.accept("SESSION");
    }
    if (in.accept("TRANSACTION")) {
      return modes(true);
    }
    boolean hasOwnSyntax =
        in.at("TIME", "ZONE")
            || in.at("SESSION", "AUTHORIZATION")
            || in.at("NAMES")
            || in.at("SCHEMA")
            || in.at("ROLE");
    String name =
        in.accept("NAMES")
            ? Setting.CLIENT_ENCODING
            : in.accept("SCHEMA") ? Setting.SEARCH_PATH : settingName(in);
    if (!acceptAny("TO", "=") && !hasOwnSyntax) {
      throw in.unexpected();
    }
    boolean isDefault =
        in.accept("DEFAULT") || (name.equals(Setting.TIME_ZONE) && in.accept("LOCAL"));
    return List.of(new SessionCommand.Assignment(name, isDefault ? null : values(name), isLocal));
  }

  /** As SET, RESET and SHOW write it. */
  static String settingName(TokenCursor in) {
    if (in.accept("TIME", "ZONE")) {
      return Setting.TIME_ZONE;
    } else if (in.accept("SESSION", "AUTHORIZATION")) {
      return "session_authorization";
    } else if (in.accept("TRANSACTION", "ISOLATION")) {
      in.expect("LEVEL");
      return "transaction_isolation";
    }
    StringJoiner name = new StringJoiner(".");
    do {
      name.add(in.label().getSimple());
    } while (in.accept("."));
    return SessionSettings.spelling(name.toString());
  }

  private String values(String setting) {
    if (setting.equals(Setting.TIME_ZONE) && in.accept("INTERVAL")) {
      // An interval counts east, where a zone's name counts west.
      String east = in.expect(Token.Type.STRING).value().strip();
      if (in.accept("HOUR") && in.accept("TO")) {
        in.expect("MINUTE");
      }
      String length = east.replaceFirst("^[+-]", "");
      return east.startsWith("-") ? "<-" + length + ">+" + length : "<+" + length + ">-" + length;
    }
    StringJoiner values = new StringJoiner(", ");
    do {
      String value = value();
      values.add(setting.equals(Setting.SEARCH_PATH) ? Identifiers.quote(value) : value);
    } while (in.accept(","));
    return values.toString();
  }

  private String value() {
    String sign = !in.accept("+") && in.accept("-") ? "-" : "";
    if (in.peek().type() == Token.Type.SYMBOL) {
      throw in.unexpected();
    }
    return sign + in.next().value();
  }

  private SessionCommand discard() {
    if (in.accept("ALL")) {
      return new SessionCommand.DiscardAll();
    } else if (!acceptAny("PLANS", "SEQUENCES", "TEMP", "TEMPORARY")) {
      throw in.unexpected();
    }
    return new SessionCommand.Nothing("DISCARD " + in.peek(-1).key().replace("ORARY", ""));
  }

  private SessionCommand prepare() {
    String name = name();
    List<String> types =
        in.at("(") ? List.of(enclosed().replaceAll("\\([^)]*\\)", "").split(",", -1)) : List.of();
    in.expect("AS");
    return new SessionCommand.Prepare(name, types, rest());
  }

  private SessionCommand declare() {
    String name = name();
    boolean isBinary = false;
    while (!in.accept("CURSOR")) {
      if (in.accept("BINARY")) {
        isBinary = true;
      } else if (!in.accept("NO", "SCROLL") && !acceptAny("SCROLL", "INSENSITIVE", "ASENSITIVE")) {
        throw in.unexpected();
      }
    }
    boolean isHeld = !in.accept("WITHOUT", "HOLD") && in.accept("WITH", "HOLD");
    in.expect("FOR");
    return new SessionCommand.Declare(name, isBinary, isHeld, rest());
  }

  private SessionCommand fetch(boolean skips) {
    if (Set.of("BACKWARD", "PRIOR", "FIRST", "LAST", "ABSOLUTE", "RELATIVE", "-")
        .contains(in.peek().key())) {
      throw in.unsupported("A cursor moves only forward, by a number of rows.");
    }
    acceptAny("NEXT", "FORWARD");
    long count = in.accept("ALL") ? Long.MAX_VALUE : 1;
    if (in.peek().type() == Token.Type.NUMBER && in.peek().value().matches("\\d{1,18}")) {
      count = Long.parseLong(in.next().value());
    }
    acceptAny("FROM", "IN");
    return new SessionCommand.Fetch(name(), count, skips);
  }

  private SessionCommand copy() {
    String query;
    if (in.at("(")) {
      query = enclosed();
    } else {
      int start = in.peek().start();
      in.qualifiedName();
      String table = sql.substring(start, in.peek(-1).end());
      query = "SELECT " + (in.at("(") ? enclosed() : "*") + " FROM " + table;
    }
    if (!in.accept("TO", "STDOUT")) {
      throw new StatementException(
          SqlState.READ_ONLY,
          in.position(),
          "Winnow is read-only, so COPY can only send rows to the client, with TO STDOUT.");
    }
    in.accept("WITH");
    Map<String, String> options = new LinkedHashMap<>();
    if (in.accept("(")) {
      do {
        options.put(name(), in.at(",") || in.at(")") ? "true" : in.next().value());
      } while (in.accept(","));
      in.expect(")");
    }
    while (!atEnd()) {
      String word = name();
      in.accept("AS");
      boolean isFormat = word.equals("csv") || word.equals("binary");
      options.put(
          isFormat ? "format" : word,
          isFormat ? word : in.peek().type() == Token.Type.STRING ? value() : "true");
    }
    return new SessionCommand.Copy(query, options);
  }

  /** The text between the parenthesis that comes next and its partner. */
  private String enclosed() {
    int start = in.next().end();
    for (int open = 1; open > 0; ) {
      Token token = in.next();
      open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    }
    return sql.substring(start, in.peek(-1).start());
  }

  private String rest() {
    int start = in.next().start();
    while (!atEnd()) {
      in.next();
    }
    return sql.substring(start, in.peek(-1).end());
  }
}
