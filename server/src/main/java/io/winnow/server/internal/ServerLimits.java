package io.winnow.server.internal;

import java.time.Duration;

/**
 * What keeps clients from holding a server's resources.
 *
 * @param connections how many clients may be logged in at once
 * @param loginTime from connecting to having logged in
 * @param stallTime for which a client may take no rows, leave a message half sent, or leave a
 *     cursor open
 */
public record ServerLimits(
    int connections, int messageBytes, Duration loginTime, Duration stallTime) {
  public static final ServerLimits DEFAULT =
      new ServerLimits(100, 16 << 20, Duration.ofSeconds(10), Duration.ofSeconds(60));
}
