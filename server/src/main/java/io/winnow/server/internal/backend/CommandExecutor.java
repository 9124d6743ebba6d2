package io.winnow.server.internal.backend;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.Diagnostic;
import io.winnow.server.internal.protocol.Formats;
import io.winnow.server.internal.protocol.MessageWriter;
import io.winnow.server.internal.value.ParameterReader;
import io.winnow.sql.internal.catalog.PostgresType;
import io.winnow.sql.internal.command.SessionCommand;
import io.winnow.sql.internal.setting.SessionSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries out a connection's {@link SessionCommand}s. */
final class CommandExecutor {
  private final SessionSettings settings;
  private final Transaction transaction;
  private final NamedObjects named;
  private final QueryExecutor queries;
  private final MessageWriter messages;

  CommandExecutor(
      SessionSettings settings,
      Transaction transaction,
      NamedObjects named,
      QueryExecutor queries,
      MessageWriter messages) {
    this.settings = settings;
    this.transaction = transaction;
    this.named = named;
    this.queries = queries;
    this.messages = messages;
  }

  /** Gives the tag for CommandComplete. The portal is the command's own. */
  String execute(SessionCommand command, Portal portal) {
    portal.finish();
    if (command instanceof SessionCommand.Begin begin) {
      warnIf(
          transaction.isBlock(),
          ClientException.State.IN_TRANSACTION,
          "A transaction is in progress already.");
      transaction.begin();
      assign(begin.modes());
      return begin.tag();
    } else if (command instanceof SessionCommand.End end) {
      warnIf(
          !transaction.isBlock(),
          ClientException.State.NO_TRANSACTION,
          "No transaction is in progress.");
      boolean hasCommitted = transaction.end(end.commits());
      if (end.chains()) {
        transaction.begin();
      }
      return hasCommitted ? "COMMIT" : "ROLLBACK";
    } else if (command instanceof SessionCommand.Savepoint savepoint) {
      transaction.savepoint(savepoint.name());
      return "SAVEPOINT";
    } else if (command instanceof SessionCommand.EndSavepoint end) {
      transaction.endSavepoint(end.name(), end.rollsBack());
      return end.rollsBack() ? "ROLLBACK" : "RELEASE";
    } else if (command instanceof SessionCommand.Configure configure) {
      assign(configure.assignments());
      return configure.tag();
    } else if (command instanceof SessionCommand.ResetAll) {
      settings.resetAll();
      return "RESET";
    } else if (command instanceof SessionCommand.DiscardAll) {
      discardAll();
      return "DISCARD ALL";
    } else if (command instanceof SessionCommand.Nothing nothing) {
      return nothing.tag();
    } else if (command instanceof SessionCommand.Copy copy) {
      return "COPY " + queries.copy(copy);
    }
    return onNamedObject(command, portal);
  }

  private String onNamedObject(SessionCommand command, Portal portal) {
    if (command instanceof SessionCommand.Prepare prepare) {
      named.add(
          prepare.name(),
          queries.prepare(
              prepare.query(),
              null,
              prepare.types().stream().map(CommandExecutor::typeOid).toList()));
      return "PREPARE";
    } else if (command instanceof SessionCommand.Deallocate deallocate) {
      return deallocate(deallocate.name());
    } else if (command instanceof SessionCommand.Declare declare) {
      declare(declare, portal);
      return "DECLARE CURSOR";
    } else if (command instanceof SessionCommand.Fetch fetch) {
      Portal cursor = cursor(fetch.name());
      return fetch.skips()
          ? "MOVE " + queries.skipRows(cursor, fetch.count())
          : "FETCH " + queries.sendRows(cursor, fetch.count(), portal.formats());
    } else if (command instanceof SessionCommand.Close close) {
      return close(close.name());
    }
    throw new IllegalArgumentException(command.toString());
  }

  Portal cursor(String name) {
    Portal portal = named.portal(name);
    if (portal.statement().command() != null) {
      throw new ClientException(
          ClientException.State.UNKNOWN_CURSOR, "The portal \"" + name + "\" has no rows.");
    }
    return portal;
  }

  /** The portal that an EXECUTE stands for. */
  Portal bind(SessionCommand.Execute execute, Formats formats) {
    ClientStatement statement = named.statement(execute.name());
    List<Expr.Literal> values = new ArrayList<>(queries.evaluate(execute.arguments()));
    List<Integer> oids = statement.parameterOids();
    if (values.size() != oids.size() || statement.command() != null) {
      throw new WinnowException(
          SqlState.SYNTAX_ERROR,
          "EXECUTE gives "
              + values.size()
              + " value(s), but \""
              + execute.name()
              + "\" is no query that takes so many.");
    }
    ParameterReader reader = new ParameterReader(settings.zone());
    for (int i = 0; i < values.size(); i++) {
      values.set(i, reader.convert(values.get(i), oids.get(i)));
    }
    return new Portal(statement, values, formats, execute.arguments().length());
  }

  private void warnIf(boolean isAmiss, ClientException.State state, String message) {
    if (isAmiss) {
      messages.diagnostic(
          new Diagnostic(Diagnostic.Severity.WARNING, state.code(), message, Map.of()));
    }
  }

  private void assign(List<SessionCommand.Assignment> assignments) {
    assignments.forEach(each -> settings.set(each.name(), each.value(), each.isLocal()));
  }

  private void discardAll() {
    if (transaction.isBlock()) {
      throw new ClientException(
          ClientException.State.IN_TRANSACTION, "DISCARD ALL cannot be used after BEGIN.");
    }
    named.closePortals(portal -> true);
    named.closeStatements();
    settings.resetAll();
  }

  private static int typeOid(String name) {
    PostgresType type = PostgresType.named(name);
    if (type == null) {
      throw new WinnowException(SqlState.SYNTAX_ERROR, "There is no type " + name.strip() + ".");
    }
    return type.oid();
  }

  private String deallocate(@Nullable String name) {
    if (name == null) {
      named.closeStatements();
      return "DEALLOCATE ALL";
    }
    named.statement(name);
    named.closeStatement(name);
    return "DEALLOCATE";
  }

  private void declare(SessionCommand.Declare declare, Portal portal) {
    Portal cursor =
        new Portal(
            queries.prepare(declare.query(), null, portal.statement().parameterOids()),
            portal.parameters(),
            declare.isBinary() ? Formats.BINARY : Formats.TEXT,
            portal.bytes());
    if (declare.isHeld()) {
      cursor.hold();
    } else {
      transaction.requireBlock("DECLARE CURSOR");
    }
    named.add(declare.name(), cursor);
    queries.start(cursor);
  }

  private String close(@Nullable String name) {
    if (name == null) {
      named.closePortals(portal -> true);
      return "CLOSE CURSOR ALL";
    }
    named.portal(name);
    named.closePortal(name);
    return "CLOSE CURSOR";
  }
}
