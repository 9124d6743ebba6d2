package io.winnow.server.internal.backend;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.Formats;
import io.winnow.server.internal.protocol.MessageWriter;
import io.winnow.server.internal.value.CopyWriter;
import io.winnow.server.internal.value.RowEncoder;
import io.winnow.server.internal.value.ValueStyle;
import io.winnow.sql.internal.catalog.ObjectIdValues;
import io.winnow.sql.internal.command.SessionCommand;
import io.winnow.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prepares a connection's queries and sends their rows, under its watch and its time-out. */
final class QueryExecutor {
  private final Session session;
  private final QueryWatch watch;
  private final ClientLink link;
  private final MessageWriter messages;
  private final ErrorReports errors;

  QueryExecutor(
      Session session,
      QueryWatch watch,
      ClientLink link,
      MessageWriter messages,
      ErrorReports errors) {
    this.session = session;
    this.watch = watch;
    this.link = link;
    this.messages = messages;
    this.errors = errors;
  }

  private <T> T watched(Function<Cancellation, T> work) {
    Cancellation cancellation = Cancellation.withoutTimeout();
    return watch.run(
        cancellation, session.settings().statementTimeout(), () -> work.apply(cancellation));
  }

  /** A portal that has failed cannot go on, even after a rollback to a savepoint. */
  private <T> T watched(Portal portal, Supplier<T> work) {
    try {
      return watch.run(portal.cancellation(), session.settings().statementTimeout(), work);
    } catch (RuntimeException | Error e) {
      portal.abandon("The cursor's query has failed.");
      throw e;
    }
  }

  /** The command is null for a query. */
  ClientStatement prepare(String sql, @Nullable SessionCommand command, List<Integer> typeOids) {
    return watched(
        cancellation -> new ClientStatement(sql, command, typeOids, session, cancellation));
  }

  /** For a statement that came with no way to bind values. */
  Portal open(String sql, @Nullable SessionCommand command, Formats formats) {
    ClientStatement statement = prepare(sql, command, List.of());
    if (!statement.parameterOids().isEmpty()) {
      throw new ClientException(
          ClientException.State.UNKNOWN_PARAMETER,
          "The statement has a parameter, but no value was sent with it.");
    }
    return new Portal(statement, List.of(), formats, sql.length());
  }

  List<Field> describe(ClientStatement statement) {
    return watched(statement::describe);
  }

  List<Field> start(Portal portal) {
    return watched(
        portal,
        () ->
            portal.start(
                session.timeZone(), warning -> messages.diagnostic(errors.warning(warning))));
  }

  /** Says how many rows it sent. */
  long sendRows(Portal portal, long maxRows, Formats formats) {
    formats.checkCount(start(portal).size(), "columns");
    return send(
        portal,
        maxRows,
        RowEncoder.dataRows(
            portal.written(), formats, ValueStyle.of(session.settings()), messages));
  }

  long skipRows(Portal portal, long maxRows) {
    start(portal);
    return send(portal, maxRows, (columns, row) -> {});
  }

  long copy(SessionCommand.Copy copy) {
    Portal portal = open(copy.query(), null, Formats.TEXT);
    try {
      start(portal);
      CopyWriter rows =
          new CopyWriter(
              portal.written(), copy.options(), ValueStyle.of(session.settings()), messages);
      rows.start();
      long count = send(portal, Long.MAX_VALUE, rows);
      rows.finish();
      return count;
    } finally {
      portal.release();
    }
  }

  /** The values of a select list. A sub-query among them is computed like any other. */
  List<Expr.Literal> evaluate(String selectList) {
    List<Expr.Literal> values = new ArrayList<>();
    if (!selectList.isBlank()) {
      Portal portal = open("SELECT " + selectList, null, Formats.TEXT);
      try {
        start(portal);
        send(
            portal,
            1,
            (columns, row) ->
                columns.forEach(
                    column ->
                        values.add(
                            new Expr.Literal(
                                column.get(row), ObjectIdValues.held(column.type())))));
      } finally {
        portal.release();
      }
    }
    return values;
  }

  /** Waiting for the client holds the query back, so a slow one costs no memory. */
  private long send(Portal portal, long maxRows, RowEncoder rows) {
    Runnable check = portal.cancellation()::check;
    return watched(
        portal,
        () ->
            portal.send(
                maxRows,
                (columns, row) -> {
                  rows.write(columns, row);
                  if (messages.isFull()) {
                    messages.flush();
                    link.awaitRoom(check);
                  }
                }));
  }
}
