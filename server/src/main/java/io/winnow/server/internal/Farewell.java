package io.winnow.server.internal;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.socket.DuplexChannel;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.Diagnostic;
import io.winnow.server.internal.protocol.MessageWriter;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Closes a socket after saying why. */
final class Farewell {
  private static final int PATIENCE_MILLIS = 1000;

  private Farewell() {}

  /** What a pipeline threw, if it is the client's to hear. A broken socket or handshake is not. */
  static @Nullable ClientException reason(Throwable failure) {
    return failure instanceof ClientException refusal
        ? refusal
        : failure.getCause() instanceof ClientException wrapped ? wrapped : null;
  }

  /**
   * The client has a moment to close first. A close with its bytes unread resets the connection,
   * which would take the reason with it.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The socket is closed either way.
  static void say(Channel channel, ClientException reason) {
    MessageWriter messages =
        new MessageWriter(
            (bytes, length) ->
                channel
                    .writeAndFlush(Unpooled.copiedBuffer(bytes, 0, length))
                    .addListener(written -> ((DuplexChannel) channel).shutdownOutput()));
    messages.diagnostic(Diagnostic.of(Diagnostic.Severity.FATAL, reason));
    messages.flush();
    channel.config().setAutoRead(true);
    channel.eventLoop().schedule(() -> channel.close(), PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
  }
}
