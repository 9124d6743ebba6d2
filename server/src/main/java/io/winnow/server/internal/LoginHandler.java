package io.winnow.server.internal;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.server.internal.auth.ScramExchange;
import io.winnow.server.internal.auth.TlsIdentity;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.Frame;
import io.winnow.server.internal.protocol.FrameDecoder;
import io.winnow.server.internal.protocol.MessageParser;
import io.winnow.server.internal.protocol.MessageWriter;
import io.winnow.server.internal.protocol.OpeningMessage;
import io.winnow.sql.internal.session.Session;
import io.winnow.sql.internal.setting.ClientIdentity;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Takes a new socket through TLS and SCRAM, or acts on its cancel request. It needs no thread. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the socket.
final class LoginHandler extends ChannelInboundHandlerAdapter {
  private final ServerContext server;
  private final ServerOptions options;
  private final Channel channel;
  private final FrameDecoder decoder;
  private final MessageWriter messages;
  private final Set<Boolean> encryptionRequests = new HashSet<>();
  private Map<String, String> parameters = Map.of();
  private @Nullable ScramExchange exchange;
  private @Nullable Future<?> deadline;
  private boolean isEncrypted;
  private boolean isOver;

  LoginHandler(ServerContext server, Channel channel, FrameDecoder decoder) {
    this.server = server;
    this.options = server.options();
    this.channel = channel;
    this.decoder = decoder;
    this.messages =
        new MessageWriter(
            (bytes, length) -> channel.writeAndFlush(Unpooled.copiedBuffer(bytes, 0, length)));
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    long millis = options.limits().loginTime().toMillis();
    deadline =
        channel
            .eventLoop()
            .schedule(
                () ->
                    refuse(
                        new ClientException(
                            ClientException.State.CANCELLED,
                            "The login took longer than the limit of " + millis + " ms.")),
                millis,
                TimeUnit.MILLISECONDS);
    server.registry().arrived(this);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    isOver = true;
    requireNonNull(deadline).cancel(false);
    server.registry().left(this);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    Frame frame = (Frame) message;
    if (isOver) {
      return;
    } else if (exchange == null) {
      open(MessageParser.opening(frame));
    } else if (frame.type() != 'p') {
      throw ClientException.violation("The server needs a password, by SCRAM-SHA-256.");
    } else if (!exchange.hasChallenged()) {
      MessageParser.SaslChoice choice = MessageParser.saslChoice(frame);
      messages.authentication(
          MessageWriter.Authentication.SASL_CONTINUE,
          exchange.challenge(choice.mechanism(), choice.response()));
    } else {
      finish(exchange.verify(MessageParser.text(frame.body())));
    }
    messages.flush();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
    ClientException reason = Farewell.reason(failure);
    if (reason != null) {
      refuse(reason);
    } else {
      isOver = true;
      channel.close();
    }
  }

  /** From any thread. */
  void refuseLater(ClientException reason) {
    channel.eventLoop().execute(() -> refuse(reason));
  }

  private void refuse(ClientException reason) {
    if (!isOver) {
      isOver = true;
      messages.flush();
      Farewell.say(channel, reason);
    }
  }

  private void open(OpeningMessage message) {
    if (message instanceof OpeningMessage.EncryptionRequest request) {
      encrypt(request.isTls());
    } else if (message instanceof OpeningMessage.CancelRequest request) {
      ClientConnection connection = server.registry().find(request.processId());
      if (connection != null) {
        connection.cancel(request.secret());
      }
      isOver = true;
      channel.close();
    } else {
      start((OpeningMessage.Startup) message);
    }
  }

  private void encrypt(boolean isTls) {
    TlsIdentity tls = isTls ? options.tls() : null;
    // Bytes sent before the handshake would later pass for encrypted ones.
    if (isEncrypted || !encryptionRequests.add(isTls) || (tls != null && decoder.holdsBytes())) {
      throw ClientException.violation(
          "The client did not wait for the answer to its request for encryption.");
    }
    channel.writeAndFlush(Unpooled.wrappedBuffer(new byte[] {(byte) (tls != null ? 'S' : 'N')}));
    if (tls != null) {
      channel.pipeline().addFirst(tls.context().newHandler(channel.alloc()));
      isEncrypted = true;
    }
  }

  private void start(OpeningMessage.Startup startup) {
    parameters = startup.parameters();
    decoder.expectTypes();
    if (options.requiresTls() && !isEncrypted) {
      throw new ClientException(
          ClientException.State.NOT_AUTHORIZED,
          "This server needs TLS. Connect with sslmode=require.");
    } else if (parameters.getOrDefault("user", "").isEmpty()) {
      throw new ClientException(ClientException.State.NOT_AUTHORIZED, "The client named no user.");
    }
    server.registry().checkRoom();
    List<String> extensions =
        parameters.keySet().stream().filter(name -> name.startsWith("_pq_.")).toList();
    if (startup.minorVersion() > 0 || !extensions.isEmpty()) {
      messages.protocolVersion(extensions);
    }
    exchange =
        new ScramExchange(
            options.credential(),
            isEncrypted ? requireNonNull(options.tls()).channelBinding() : null);
    messages.authentication(MessageWriter.Authentication.SASL, exchange.mechanisms());
  }

  /** A wrong user gets the answer of a wrong password, and as late. Tools know these words. */
  private void finish(@Nullable String serverProof) {
    String user = parameters.getOrDefault("user", "");
    String database = parameters.getOrDefault("database", "");
    database = database.isEmpty() ? user : database;
    if (serverProof == null || !user.equals(options.user())) {
      options
          .log()
          .accept(
              "A login from "
                  + ((InetSocketAddress) channel.remoteAddress()).getHostString()
                  + " had a wrong user or password.");
      throw new ClientException(
          ClientException.State.WRONG_PASSWORD,
          "password authentication failed for user \"" + user + "\"");
    }
    messages.authentication(MessageWriter.Authentication.SASL_FINAL, serverProof);
    messages.authentication(MessageWriter.Authentication.OK, "");
    messages.flush();
    if (!database.equals(options.database())) {
      throw new ClientException(
          ClientException.State.UNKNOWN_DATABASE, "database \"" + database + "\" does not exist");
    }
    Session session = server.session().share();
    try {
      StartupSettings.apply(parameters, session.settings());
    } catch (WinnowException e) {
      throw new ClientException(
          ClientException.State.INVALID_SETTING, String.valueOf(e.getMessage()));
    }
    String product = server.session().settings().identity().product();
    ClientConnection connection =
        server
            .registry()
            .admit(
                processId -> {
                  session
                      .settings()
                      .identify(new ClientIdentity(product, options.database(), user, processId));
                  return new ClientConnection(server, channel, decoder, session);
                });
    decoder.allow(options.limits().messageBytes());
    channel.pipeline().replace(this, "connection", connection);
  }
}
