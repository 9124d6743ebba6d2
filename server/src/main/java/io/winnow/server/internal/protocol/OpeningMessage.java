package io.winnow.server.internal.protocol;

import java.util.Map;

/** What a client sends first. */
public sealed interface OpeningMessage {
  /** Asks for TLS, or else for GSSAPI. */
  record EncryptionRequest(boolean isTls) implements OpeningMessage {}

  record CancelRequest(int processId, int secret) implements OpeningMessage {}

  record Startup(int minorVersion, Map<String, String> parameters) implements OpeningMessage {}
}
