package io.winnow.server.internal.protocol;

/** A message that has arrived whole, without its length. */
public record Frame(char type, byte[] body) {
  /** The type given to a connection's first messages, which have none. */
  public static final char OPENING = 0;
}
