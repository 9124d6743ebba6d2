package io.winnow.server.internal.backend;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.ClientMessage;
import io.winnow.server.internal.protocol.Formats;
import io.winnow.server.internal.protocol.Frame;
import io.winnow.server.internal.protocol.MessageParser;
import io.winnow.server.internal.protocol.MessageWriter;
import io.winnow.server.internal.value.ParameterReader;
import io.winnow.sql.internal.command.SessionCommand;
import io.winnow.sql.internal.session.Scripts;
import io.winnow.sql.internal.session.Session;
import io.winnow.sql.internal.setting.SessionSettings;
import io.winnow.sql.internal.setting.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers the messages of one client that has logged in. For one thread at a time. */
public final class Backend implements AutoCloseable {
  private static final List<String> REPORTED =
      SessionSettings.known().stream().filter(Setting::isReported).map(Setting::name).toList();

  private final Session session;
  private final ClientLink link;
  private final QueryWatch watch;
  private final ErrorReports errors;
  private final MessageWriter messages;
  private final NamedObjects named = new NamedObjects();
  private final Transaction transaction;
  private final QueryExecutor queries;
  private final CommandExecutor commands;
  private final Map<String, String> reported = new HashMap<>();
  private SessionSettings.@Nullable Changes reportedChanges;

  /** After an error in an extended query, until its Sync. */
  private boolean isSkipping;

  /** The text that an error's position refers to, and where the statement starts in it. */
  private String script = "";

  private int statementStart = -1;

  public Backend(Session session, ClientLink link, QueryWatch watch, ErrorReports errors) {
    this.session = session;
    this.link = link;
    this.watch = watch;
    this.errors = errors;
    this.messages = new MessageWriter(link);
    this.transaction =
        new Transaction(session.settings(), () -> named.closePortals(portal -> !portal.isHeld()));
    this.queries = new QueryExecutor(session, watch, link, messages, errors);
    this.commands = new CommandExecutor(session.settings(), transaction, named, queries, messages);
  }

  /** Ends the login. */
  public void greet(int secret) {
    reportSettings();
    messages.backendKey(session.settings().identity().processId(), secret);
    ready();
  }

  /** False if the client has said goodbye. */
  public boolean handle(Frame frame) {
    watch.messageStarted();
    char type = frame.type();
    if (isSkipping && type != 'S' && type != 'X') {
      return true;
    }
    try {
      ClientMessage message = MessageParser.message(frame);
      if (message == ClientMessage.Signal.TERMINATE) {
        return false;
      }
      answer(message);
    } catch (RuntimeException | Error e) {
      messages.diagnostic(errors.of(e, script, statementStart));
      transaction.fail();
      isSkipping = true;
    }
    script = "";
    statementStart = -1;
    if (type == 'Q' || type == 'S' || type == 'F') {
      ready();
    } else if (isSkipping || type == 'H' || messages.isFull()) {
      flush();
    }
    return true;
  }

  /** Whether a cursor holds files and memory while the client is silent. */
  public boolean hasOpenCursors() {
    return !named.runningPortals().isEmpty();
  }

  public void abandonCursors(String reason) {
    named.runningPortals().forEach(portal -> portal.abandon(reason));
  }

  @Override
  public void close() {
    try (session) {
      named.closePortals(portal -> true);
    }
  }

  private void answer(ClientMessage message) {
    if (message instanceof ClientMessage.Query query) {
      runScript(query.sql());
    } else if (message instanceof ClientMessage.Parse parse) {
      parse(parse);
    } else if (message instanceof ClientMessage.Bind bind) {
      bind(bind);
    } else if (message instanceof ClientMessage.Describe describe) {
      if (describe.isPortal()) {
        describe(named.portal(describe.name()), true);
      } else {
        describe(named.statement(describe.name()));
      }
    } else if (message instanceof ClientMessage.Execute execute) {
      execute(named.portal(execute.portal()), execute.maxRows());
    } else if (message instanceof ClientMessage.Close close) {
      if (close.isPortal()) {
        named.closePortal(close.name());
      } else {
        named.closeStatement(close.name());
      }
      messages.signal(MessageWriter.Signal.CLOSE_COMPLETE);
    } else if (message == ClientMessage.Signal.FUNCTION_CALL) {
      throw new ClientException(
          ClientException.State.NOT_SUPPORTED, "Call a function with SELECT.");
    }
  }

  private void runScript(String text) {
    named.closeStatement("");
    List<String> statements = new ArrayList<>();
    Scripts.split(text, (statement, line) -> statements.add(statement));
    int searchFrom = 0;
    for (String sql : statements.isEmpty() ? List.of("") : statements) {
      script = text;
      statementStart = text.indexOf(sql, searchFrom);
      searchFrom = statementStart + sql.length();
      SessionCommand command = admit(sql);
      Formats formats =
          command instanceof SessionCommand.Fetch fetch
              ? commands.cursor(fetch.name()).formats()
              : Formats.TEXT;
      Portal portal =
          command instanceof SessionCommand.Execute execute
              ? commands.bind(execute, formats)
              : queries.open(sql, command, formats);
      named.add("", portal);
      describe(portal, false);
      execute(portal, Long.MAX_VALUE);
      if (messages.isFull()) {
        flush();
      }
    }
    named.closePortal("");
  }

  /** Null for a query. */
  private @Nullable SessionCommand admit(String sql) {
    SessionCommand command = Scripts.command(sql, Cancellation.withoutTimeout());
    transaction.admit(command);
    if (command != null) {
      // A place in an error is now one in the query that the command holds.
      statementStart = -1;
    }
    return command;
  }

  private void parse(ClientMessage.Parse parse) {
    script = parse.sql();
    statementStart = 0;
    if (parse.name().isEmpty()) {
      named.closeStatement("");
    }
    named.add(parse.name(), queries.prepare(parse.sql(), admit(parse.sql()), parse.typeOids()));
    messages.signal(MessageWriter.Signal.PARSE_COMPLETE);
  }

  private void bind(ClientMessage.Bind bind) {
    ClientStatement statement = named.statement(bind.statement());
    transaction.admit(statement.command());
    List<Integer> oids = statement.parameterOids();
    if (bind.values().size() != oids.size()) {
      throw ClientException.violation(
          "The statement has "
              + oids.size()
              + " parameter(s), but "
              + bind.values().size()
              + " were bound.");
    }
    bind.valueFormats().checkCount(oids.size(), "parameters");
    ParameterReader reader = new ParameterReader(session.timeZone());
    List<Expr.Literal> values = new ArrayList<>();
    long bytes = statement.sql().length();
    for (int i = 0; i < oids.size(); i++) {
      byte[] value = bind.values().get(i);
      values.add(reader.read(value, oids.get(i), bind.valueFormats().isBinary(i)));
      bytes += value == null ? 0 : value.length;
    }
    named.add(
        bind.portal(),
        statement.command() instanceof SessionCommand.Execute execute
            ? commands.bind(execute, bind.resultFormats())
            : new Portal(statement, values, bind.resultFormats(), bytes));
    messages.signal(MessageWriter.Signal.BIND_COMPLETE);
  }

  private void describe(ClientStatement statement) {
    SessionCommand command = statement.command();
    transaction.admit(command);
    List<Field> columns =
        command == null
            ? queries.describe(statement)
            : command instanceof SessionCommand.Execute execute
                    && named.statement(execute.name()).command() == null
                ? queries.describe(named.statement(execute.name()))
                : fetchedColumns(command);
    messages.parameterDescription(statement.parameterOids());
    describe(columns, Formats.TEXT, true);
  }

  private void describe(Portal portal, boolean wasAsked) {
    SessionCommand command = enter(portal);
    describe(
        command == null ? queries.start(portal) : fetchedColumns(command),
        portal.formats(),
        wasAsked);
  }

  private void describe(List<Field> columns, Formats formats, boolean wasAsked) {
    if (!columns.isEmpty()) {
      formats.checkCount(columns.size(), "columns");
      messages.rowDescription(columns, formats);
    } else if (wasAsked) {
      messages.signal(MessageWriter.Signal.NO_DATA);
    }
  }

  private List<Field> fetchedColumns(SessionCommand command) {
    return command instanceof SessionCommand.Fetch fetch && !fetch.skips()
        ? queries.start(commands.cursor(fetch.name()))
        : List.of();
  }

  /** Gives its command, or null for a query. */
  private @Nullable SessionCommand enter(Portal portal) {
    SessionCommand command = portal.statement().command();
    transaction.admit(command);
    if (script.isEmpty() && command == null) {
      script = portal.statement().sql();
      statementStart = 0;
    }
    return command;
  }

  private void execute(Portal portal, long maxRows) {
    SessionCommand command = enter(portal);
    if (command instanceof SessionCommand.Empty) {
      messages.signal(MessageWriter.Signal.EMPTY_QUERY);
    } else if (command != null) {
      messages.commandComplete(commands.execute(command, portal));
    } else {
      long rows = queries.sendRows(portal, maxRows, portal.formats());
      if (rows == maxRows) {
        messages.signal(MessageWriter.Signal.PORTAL_SUSPENDED);
      } else {
        messages.commandComplete(portal.statement().tag(rows));
      }
    }
  }

  private void ready() {
    isSkipping = false;
    if (!transaction.isBlock()) {
      transaction.end(true);
    }
    reportSettings();
    messages.readyForQuery(transaction.status());
    flush();
  }

  private void flush() {
    messages.flush();
    link.awaitRoom(() -> {});
  }

  private void reportSettings() {
    SessionSettings settings = session.settings();
    if (!settings.changes().equals(reportedChanges)) {
      reportedChanges = settings.changes();
      for (String name : REPORTED) {
        String value = settings.get(name);
        if (!value.equals(reported.put(name, value))) {
          messages.parameterStatus(name, value);
        }
      }
    }
  }
}
