package io.winnow.server.internal.backend;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.planner.internal.logical.TypeCoercion;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.Formats;
import io.winnow.server.internal.value.RowEncoder;
import io.winnow.sql.internal.catalog.ObjectIdValues;
import io.winnow.sql.internal.session.QueryResult;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A statement with its parameters' values and, once it has started, its place in the rows. */
final class Portal {
  private final ClientStatement statement;
  private final List<Expr.Literal> parameters;
  private final Formats formats;
  private final long bytes;
  private final Cancellation cancellation = Cancellation.withoutTimeout();
  private boolean isHeld;
  private boolean isDone;
  private @Nullable QueryResult result;
  private @Nullable List<Field> columns;

  /** As they are written, which may differ from {@link #columns} in digits. */
  private final List<Field> written = new ArrayList<>();

  /** For each column, what gives it the type that was promised; null if it has that. */
  private final List<@Nullable Evaluator> casts = new ArrayList<>();

  private List<Vector> block = List.of();
  private int blockRows;
  private int position;

  /** Why it can give no more rows, although it had more. */
  private @Nullable String lost;

  /**
   * @param bytes about what its statement and values hold
   */
  Portal(ClientStatement statement, List<Expr.Literal> parameters, Formats formats, long bytes) {
    this.statement = statement;
    this.parameters = parameters;
    this.formats = formats;
    this.bytes = bytes;
  }

  ClientStatement statement() {
    return statement;
  }

  Formats formats() {
    return formats;
  }

  long bytes() {
    return bytes;
  }

  Cancellation cancellation() {
    return cancellation;
  }

  /** Whether it outlives its transaction. */
  boolean isHeld() {
    return isHeld;
  }

  void hold() {
    isHeld = true;
  }

  /** Whether it holds files and memory. */
  boolean isRunning() {
    return result != null;
  }

  /** Whether it has run and has nothing more to give. */
  boolean isSpent() {
    return isDone;
  }

  void finish() {
    isDone = true;
  }

  List<Expr.Literal> parameters() {
    return parameters;
  }

  /** Starts the query if need be, and gives its columns as the client is told them. */
  List<Field> start(ZoneId zone, Consumer<String> warnings) {
    if (lost != null) {
      throw new ClientException(ClientException.State.UNKNOWN_CURSOR, lost);
    } else if (columns == null) {
      result = statement.query(cancellation).execute(parameters, cancellation);
      List<Field> promised = statement.columnsFor(result.fields());
      formats.checkCount(promised.size(), "columns");
      for (Field actual : result.fields()) {
        conform(actual, promised.get(written.size()), zone);
      }
      result.warnings().forEach(warnings);
      columns = promised;
    }
    return columns;
  }

  private void conform(Field actual, Field promised, ZoneId zone) {
    if (actual.type().kind() == Kind.NULL || ClientStatement.isSentAlike(actual, promised)) {
      casts.add(null);
      written.add(actual);
      return;
    }
    DataType type = promised.type().kind() == Kind.NULL ? DataType.TEXT : promised.type();
    DataType from = ObjectIdValues.held(actual.type());
    if (!Evaluators.canCast(from, type)) {
      throw new ClientException(
          ClientException.State.UNTYPED_PARAMETER,
          "With these parameters, column \"%s\" is %s and not %s. Cast them."
              .formatted(actual.name(), actual.type(), type));
    }
    casts.add(
        Evaluators.compile(
            new TypeCoercion(zone)
                .cast(new Expr.ColumnRef(written.size(), from), ObjectIdValues.held(type))));
    written.add(new Field(actual.name(), type, true));
  }

  /** The columns of what {@link #send} gives. */
  List<Field> written() {
    return written;
  }

  /** Gives the next rows, and says how many. Fewer than were asked for are the last. */
  long send(long maxRows, RowEncoder rows) {
    long sent = 0;
    while (sent < maxRows && (position < blockRows || advance())) {
      int end = position + (int) Math.min(blockRows - position, maxRows - sent);
      sent += end - position;
      for (; position < end; position++) {
        rows.write(block, position);
      }
    }
    return sent;
  }

  private boolean advance() {
    VectorBlock next = result == null ? null : result.next();
    if (next == null) {
      release();
      finish();
      return false;
    }
    block = new ArrayList<>(next.vectors());
    blockRows = next.rowCount();
    position = 0;
    for (int i = 0; i < casts.size(); i++) {
      Evaluator cast = casts.get(i);
      if (cast != null) {
        block.set(i, cast.evaluate(next, IntStream.range(0, blockRows).toArray(), blockRows));
      }
    }
    return true;
  }

  /** A later fetch fails with this reason, and never seems to have reached the end. */
  void abandon(String reason) {
    lost = reason;
    release();
  }

  void release() {
    QueryResult running = result;
    result = null;
    block = List.of();
    blockRows = 0;
    if (running != null) {
      running.close();
    }
  }
}
