package io.winnow.server.internal.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a client sends once it has logged in. An empty name is the unnamed statement or portal. */
public sealed interface ClientMessage {
  record Query(String sql) implements ClientMessage {}

  /** A type of 0 is left to the server. */
  record Parse(String name, String sql, List<Integer> typeOids) implements ClientMessage {}

  record Bind(
      String portal,
      String statement,
      Formats valueFormats,
      List<byte @Nullable []> values,
      Formats resultFormats)
      implements ClientMessage {}

  record Describe(boolean isPortal, String name) implements ClientMessage {}

  /** With {@link Long#MAX_VALUE} for all rows. */
  record Execute(String portal, long maxRows) implements ClientMessage {}

  record Close(boolean isPortal, String name) implements ClientMessage {}

  /** Those with no content that matters. */
  enum Signal implements ClientMessage {
    SYNC,
    FLUSH,
    TERMINATE,
    FUNCTION_CALL,
    /** The rest of a COPY that was refused. */
    COPY_DATA
  }
}
