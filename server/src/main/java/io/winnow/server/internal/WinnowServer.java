package io.winnow.server.internal;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.server.internal.backend.ErrorReports;
import io.winnow.server.internal.protocol.FrameDecoder;
import io.winnow.sql.internal.session.Session;
import java.net.InetSocketAddress;
import java.net.SocketOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import jdk.net.ExtendedSocketOptions;

/** Serves a session's tables over PostgreSQL's protocol until it is closed. */
public final class WinnowServer implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final int WORKER_IDLE_SECONDS = 10;

  /** A worker waits from the second of these, until no more than the first is unsent. */
  private static final WriteBufferWaterMark UNSENT_BYTES =
      new WriteBufferWaterMark(128 << 10, 512 << 10);

  /** These find a client whose machine has vanished in a minute and a half. */
  private static final Map<SocketOption<Integer>, Integer> KEEP_ALIVE =
      Map.of(
          ExtendedSocketOptions.TCP_KEEPIDLE,
          60,
          ExtendedSocketOptions.TCP_KEEPINTERVAL,
          10,
          ExtendedSocketOptions.TCP_KEEPCOUNT,
          3);

  private final EventLoopGroup network;
  private final ExecutorService workers;
  private final ConnectionRegistry registry;
  private final Channel listener;

  /**
   * Starts to listen.
   *
   * @param session stays open until the server is closed; each client gets one that shares its
   *     tables
   */
  public WinnowServer(Session session, ServerOptions options) {
    network =
        new MultiThreadIoEventLoopGroup(
            Math.max(1, Runtime.getRuntime().availableProcessors() / 4),
            new DefaultThreadFactory("winnow-network", true),
            NioIoHandler.newFactory());
    // A connection has at most one, so the limit on connections bounds them.
    workers =
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            WORKER_IDLE_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            new DefaultThreadFactory("winnow-client", true));
    registry = new ConnectionRegistry(options.limits().connections());
    ServerContext context =
        new ServerContext(
            options,
            session,
            registry,
            workers,
            new ErrorReports(options.folders(), options.log()));
    ChannelFuture bound =
        new ServerBootstrap()
            .group(network)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, UNSENT_BYTES)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    KEEP_ALIVE.forEach(
                        (option, value) ->
                            channel.config().setOption(NioChannelOption.of(option), value));
                    FrameDecoder decoder = new FrameDecoder();
                    channel
                        .pipeline()
                        .addLast(decoder, new LoginHandler(context, channel, decoder));
                  }
                })
            .bind(options.address())
            .awaitUninterruptibly();
    listener = bound.channel();
    if (!bound.isSuccess()) {
      stopThreads();
      throw new WinnowException(
          SqlState.CANNOT_CONNECT,
          "Cannot listen on %s, port %s: %s."
              .formatted(
                  options.address().getHostString(),
                  options.address().getPort(),
                  bound.cause().getMessage()),
          bound.cause());
    }
  }

  public int port() {
    return ((InetSocketAddress) listener.localAddress()).getPort();
  }

  /** Those that have logged in, and whose work has not yet stopped. */
  public int connectionCount() {
    return registry.connectionCount();
  }

  /** Cancels what is running, and tells each client why it is cut off. */
  @Override
  public void close() {
    if (network.isShuttingDown()) {
      return;
    }
    listener.close().awaitUninterruptibly();
    try {
      registry.close(PATIENCE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    stopThreads();
  }

  private void stopThreads() {
    network
        .shutdownGracefully(0, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .awaitUninterruptibly();
    workers.shutdown();
  }
}
