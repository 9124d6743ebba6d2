package io.winnow.server.internal.backend;

import io.winnow.server.internal.protocol.MessageWriter;

/** The way to a client. Sending never waits. */
public interface ClientLink extends MessageWriter.Destination {
  /** Returns once the client has taken most of what was sent, or has gone. The check may throw. */
  void awaitRoom(Runnable check);
}
