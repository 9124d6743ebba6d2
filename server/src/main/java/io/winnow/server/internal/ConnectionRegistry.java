package io.winnow.server.internal;

import io.winnow.server.internal.protocol.ClientException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A server's sockets: those that are yet to log in, and those that have. Thread-safe. */
final class ConnectionRegistry {
  /** Apart from the limit on connections, so that a full server still takes cancel requests. */
  private static final int MAX_LOGGING_IN = 256;

  private final int limit;
  private final Set<LoginHandler> loggingIn = new LinkedHashSet<>();
  private final Map<Integer, ClientConnection> connections = new HashMap<>();
  private int lastProcessId;
  private boolean isClosed;

  ConnectionRegistry(int limit) {
    this.limit = limit;
  }

  /** Where there are too many, the oldest goes, so that silent sockets lock no one out. */
  synchronized void arrived(LoginHandler login) {
    loggingIn.add(login);
    if (loggingIn.size() > MAX_LOGGING_IN) {
      LoginHandler oldest = loggingIn.iterator().next();
      loggingIn.remove(oldest);
      oldest.refuseLater(
          new ClientException(
              ClientException.State.TOO_MANY_CONNECTIONS,
              "More than " + MAX_LOGGING_IN + " clients are logging in at once."));
    }
  }

  synchronized void left(LoginHandler login) {
    loggingIn.remove(login);
  }

  /** Throws if no client can be admitted now. */
  synchronized void checkRoom() {
    if (isClosed) {
      throw shuttingDown();
    } else if (connections.size() >= limit) {
      throw new ClientException(
          ClientException.State.TOO_MANY_CONNECTIONS,
          "The server has its limit of "
              + limit
              + " connections. Its --max-connections raises that.");
    }
  }

  /** Makes the connection, given its process ID. */
  synchronized ClientConnection admit(IntFunction<ClientConnection> connection) {
    checkRoom();
    do {
      lastProcessId = lastProcessId % Integer.MAX_VALUE + 1;
    } while (connections.containsKey(lastProcessId));
    ClientConnection admitted = connection.apply(lastProcessId);
    connections.put(lastProcessId, admitted);
    return admitted;
  }

  /** Once its work has stopped. */
  synchronized void closed(int processId) {
    connections.remove(processId);
    notifyAll();
  }

  synchronized @Nullable ClientConnection find(int processId) {
    return connections.get(processId);
  }

  synchronized int connectionCount() {
    return connections.size();
  }

  /** Ends every connection, and waits for their work to stop. */
  synchronized void close(Duration patience) throws InterruptedException {
    isClosed = true;
    loggingIn.forEach(login -> login.refuseLater(shuttingDown()));
    connections.values().forEach(connection -> connection.terminate(shuttingDown()));
    long deadline = System.nanoTime() + patience.toNanos();
    while (!connections.isEmpty() && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }

  private static ClientException shuttingDown() {
    return new ClientException(ClientException.State.SHUTTING_DOWN, "The server is shutting down.");
  }
}
