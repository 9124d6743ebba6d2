package io.winnow.benchmarks.harness;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** Sessions in this JVM. It is also the main class of a {@link ChildJvm}. */
public final class QueryServer implements Server {
  private static final int MAX_MESSAGE_CHARS = 2000;

  private final Map<String, Session> sessions = new HashMap<>();

  record Request(String url, Call<?> call) implements Serializable {}

  /** The root cause as text, since the other JVM may not have its class. */
  record Failure(String description) implements Serializable {}

  /** Answers the requests on the standard input, until a null. */
  public static void main(String[] arguments)
      throws IOException, SQLException, ClassNotFoundException {
    ObjectOutputStream replies = new ObjectOutputStream(new BufferedOutputStream(System.out));
    replies.flush();
    ObjectInputStream requests = new ObjectInputStream(System.in);
    try (QueryServer server = new QueryServer()) {
      while (requests.readObject() instanceof Request request) {
        replies.writeObject(server.reply(request));
        replies.reset();
        replies.flush();
      }
    }
  }

  private Serializable reply(Request request) {
    try {
      return call(request.url(), request.call());
    } catch (SQLException | RuntimeException | StackOverflowError | AssertionError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String text = cause.getClass().getSimpleName() + ": " + cause.getMessage();
      return new Failure(text.substring(0, Math.min(text.length(), MAX_MESSAGE_CHARS)));
    }
  }

  @Override
  public <T extends Serializable> T call(String url, Call<T> call) throws SQLException {
    Session session = sessions.get(url);
    if (session == null) {
      session = new Session(DriverManager.getConnection(url));
      sessions.put(url, session);
    }
    return call.on(session);
  }

  @Override
  public void close() throws SQLException {
    for (Session session : sessions.values()) {
      session.connection().close();
    }
    sessions.clear();
  }
}
