package io.winnow.server.internal.backend;

import io.winnow.server.internal.protocol.ClientException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A connection's statements and portals, within its limits. A cursor is a portal. */
final class NamedObjects {
  private static final int MAX_STATEMENTS = 10_000;
  private static final int MAX_PORTALS = 100;
  private static final long MAX_BYTES = 64L << 20;

  private final Map<String, ClientStatement> statements = new HashMap<>();
  private final Map<String, Portal> portals = new HashMap<>();
  private long bytes;

  ClientStatement statement(String name) {
    ClientStatement statement = statements.get(name);
    if (statement == null) {
      throw new ClientException(
          ClientException.State.UNKNOWN_STATEMENT,
          "prepared statement \"" + name + "\" does not exist");
    }
    return statement;
  }

  Portal portal(String name) {
    Portal portal = portals.get(name);
    if (portal == null) {
      throw new ClientException(
          ClientException.State.UNKNOWN_CURSOR, "There is no cursor or portal \"" + name + "\".");
    }
    return portal;
  }

  /** The unnamed one is replaced. */
  void add(String name, ClientStatement statement) {
    if (name.isEmpty()) {
      closeStatement(name);
    } else if (statements.containsKey(name)) {
      throw new ClientException(
          ClientException.State.DUPLICATE_STATEMENT,
          "prepared statement \"" + name + "\" already exists");
    } else if (statements.size() >= MAX_STATEMENTS) {
      throw exceeded("10,000 prepared statements");
    }
    reserve((long) name.length() + statement.sql().length());
    statements.put(name, statement);
  }

  /** The unnamed one is replaced. */
  void add(String name, Portal portal) {
    if (name.isEmpty()) {
      closePortal(name);
    } else if (portals.containsKey(name)) {
      throw new ClientException(
          ClientException.State.DUPLICATE_CURSOR,
          "There is a cursor or portal \"" + name + "\" already.");
    } else if (portals.size() >= MAX_PORTALS) {
      // A driver may leave those that it has read to their end for the transaction to close.
      closePortals(Portal::isSpent);
      if (portals.size() >= MAX_PORTALS) {
        throw exceeded(MAX_PORTALS + " open cursors");
      }
    }
    reserve(name.length() + portal.bytes());
    portals.put(name, portal);
  }

  private void reserve(long more) {
    if (bytes + more > MAX_BYTES) {
      throw exceeded("64 MB of prepared statements and bound values");
    }
    bytes += more;
  }

  private static ClientException exceeded(String limit) {
    return new ClientException(
        ClientException.State.LIMIT_EXCEEDED,
        "The connection is past the limit of " + limit + ". Close some.");
  }

  void closeStatement(String name) {
    ClientStatement statement = statements.remove(name);
    if (statement != null) {
      bytes -= (long) name.length() + statement.sql().length();
    }
  }

  void closeStatements() {
    List.copyOf(statements.keySet()).forEach(this::closeStatement);
  }

  void closePortal(String name) {
    Portal portal = portals.remove(name);
    if (portal != null) {
      bytes -= name.length() + portal.bytes();
      portal.release();
    }
  }

  void closePortals(Predicate<Portal> chosen) {
    List.copyOf(portals.keySet()).stream()
        .filter(name -> chosen.test(portal(name)))
        .forEach(this::closePortal);
  }

  List<Portal> runningPortals() {
    return portals.values().stream().filter(Portal::isRunning).toList();
  }
}
