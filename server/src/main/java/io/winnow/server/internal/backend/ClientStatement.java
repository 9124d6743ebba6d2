package io.winnow.server.internal.backend;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.sql.internal.catalog.PostgresType;
import io.winnow.sql.internal.command.SessionCommand;
import io.winnow.sql.internal.session.PreparedQuery;
import io.winnow.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A statement that a client has prepared: a query, or a command to its session. */
final class ClientStatement {
  /** The protocol counts columns in 16 bits, which some clients take as signed. */
  private static final int MAX_COLUMNS = Short.MAX_VALUE;

  private static final Pattern OWN_TAG = Pattern.compile("(?i)\\s*(SHOW|EXPLAIN)\\b");

  private final String sql;
  private final Session session;
  private final @Nullable SessionCommand command;
  private final List<DataType> declaredTypes;
  private final List<Integer> parameterOids = new ArrayList<>();
  private @Nullable PreparedQuery query;
  private List<String> searchPath = List.of();

  /** The columns that the client knows or has had. It may not ask again, so they must hold. */
  private @Nullable List<Field> promised;

  /** What the query said of its columns when they were promised. */
  private List<String> shape = List.of();

  /**
   * @param declaredOids of the first parameters; 0 where the statement is to tell
   */
  ClientStatement(
      String sql,
      @Nullable SessionCommand command,
      List<Integer> declaredOids,
      Session session,
      Cancellation cancellation) {
    this.sql = sql;
    this.session = session;
    this.command = command;
    this.declaredTypes = declaredOids.stream().map(ClientStatement::declaredType).toList();
    List<DataType> inferred =
        command == null
            ? query(cancellation).parameterTypes()
            : command instanceof SessionCommand.Declare cursor
                ? session.prepare(cursor.query(), declaredTypes, cancellation).parameterTypes()
                : declaredTypes;
    for (int i = 0; i < inferred.size(); i++) {
      int oid = i < declaredOids.size() ? declaredOids.get(i) : 0;
      parameterOids.add(
          oid == 0 || oid == PostgresType.UNKNOWN.oid()
              ? PostgresType.of(inferred.get(i)).oid()
              : oid);
    }
  }

  /** Text is left open, since it is read as whatever it meets. */
  private static DataType declaredType(int oid) {
    PostgresType type = PostgresType.withOid(oid);
    return type == null || type.dataType().kind() == Kind.TEXT
        ? DataType.NULL
        : type.describedType();
  }

  String sql() {
    return sql;
  }

  /** Null for a query. */
  @Nullable SessionCommand command() {
    return command;
  }

  List<Integer> parameterOids() {
    return parameterOids;
  }

  /** What CommandComplete says after so many rows. */
  String tag(long rows) {
    Matcher verb = OWN_TAG.matcher(sql);
    return verb.lookingAt() ? verb.group(1).toUpperCase(Locale.ROOT) : "SELECT " + rows;
  }

  /** Its names follow the search path, as in PostgreSQL. */
  PreparedQuery query(Cancellation cancellation) {
    if (query == null || !searchPath.equals(session.settings().searchPath())) {
      query = session.prepare(sql, declaredTypes, cancellation);
      searchPath = session.settings().searchPath();
    }
    return query;
  }

  /** Its columns, before there are values for its parameters. */
  List<Field> describe(Cancellation cancellation) {
    List<Field> fields = query(cancellation).fields();
    if (promised == null && fields.isEmpty()) {
      throw new ClientException(
          ClientException.State.UNTYPED_PARAMETER,
          "The types of the results depend on the parameters. Cast those, as in $1::integer.");
    }
    return promised != null ? promised : promise(fields);
  }

  /** The columns to send, for an execution that has these. */
  List<Field> columnsFor(List<Field> actual) {
    List<Field> described = requireNonNull(query).fields();
    if (promised == null) {
      // A NULL for a parameter has no type, where its declaration has.
      return promise(
          IntStream.range(0, actual.size())
              .mapToObj(
                  i ->
                      i < described.size()
                              && described.get(i).type().kind() != Kind.NULL
                              && !isSentAlike(described.get(i), actual.get(i))
                          ? described.get(i)
                          : actual.get(i))
              .toList());
    } else if (!shape.equals(shapeOf(described)) || promised.size() != actual.size()) {
      throw new ClientException(
          ClientException.State.RESULT_CHANGED, "cached plan must not change result type");
    }
    return promised;
  }

  static boolean isSentAlike(Field one, Field other) {
    return PostgresType.of(one.type()).oid() == PostgresType.of(other.type()).oid();
  }

  private List<Field> promise(List<Field> fields) {
    if (fields.size() > MAX_COLUMNS) {
      throw new ClientException(
          ClientException.State.LIMIT_EXCEEDED,
          "A result is past the protocol's limit of 32,767 columns.");
    }
    shape = shapeOf(requireNonNull(query).fields());
    promised = fields;
    return fields;
  }

  private static List<String> shapeOf(List<Field> fields) {
    return fields.stream()
        .map(field -> field.name() + " " + PostgresType.of(field.type()).oid())
        .toList();
  }
}
