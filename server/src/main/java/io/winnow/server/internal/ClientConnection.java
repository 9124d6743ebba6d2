package io.winnow.server.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.winnow.server.internal.backend.Backend;
import io.winnow.server.internal.backend.QueryWatch;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.Frame;
import io.winnow.server.internal.protocol.FrameDecoder;
import io.winnow.sql.internal.session.Session;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A client that has logged in. The network's thread queues its messages, and a worker, which it has
 * only while there are some, answers them in order.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing more can be done about a close that fails.
final class ClientConnection extends ChannelInboundHandlerAdapter {
  /** With more than this waiting, the socket is not read. */
  private static final int MAX_QUEUED_BYTES = 1 << 20;

  private static final int BYTES_PER_FRAME = 64;
  private static final SecureRandom RANDOM = new SecureRandom();

  private record Task(Runnable work, int bytes) {}

  private final ServerContext server;
  private final Channel channel;
  private final FrameDecoder decoder;
  private final ChannelLink link;
  private final QueryWatch watch;
  private final Backend backend;
  private final int processId;
  private final int secret = RANDOM.nextInt();
  private final Queue<Task> tasks = new ArrayDeque<>();
  private long queuedBytes;
  private boolean hasWorker;
  private volatile boolean isEnding;
  private volatile boolean hasOpenCursors;

  /** When the client last sent something, or the worker last finished. */
  private volatile long activeNanos = System.nanoTime();

  private @Nullable Future<?> inspections;

  ClientConnection(ServerContext server, Channel channel, FrameDecoder decoder, Session session) {
    this.server = server;
    this.channel = channel;
    this.decoder = decoder;
    this.link = new ChannelLink(channel);
    this.watch = new QueryWatch(channel.eventLoop());
    this.backend = new Backend(session, link, watch, server.errors());
    this.processId = session.settings().identity().processId();
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    long millis = Math.max(1, server.options().limits().stallTime().toMillis() / 10);
    inspections =
        channel
            .eventLoop()
            .scheduleWithFixedDelay(this::inspect, millis, millis, TimeUnit.MILLISECONDS);
    channel.closeFuture().addListener(closed -> end(null));
    submit(() -> backend.greet(secret));
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    Frame frame = (Frame) message;
    if (!isEnding) {
      watch.messageReceived();
      enqueue(new Task(() -> answer(frame), BYTES_PER_FRAME + frame.body().length));
    }
  }

  /** The messages of one query mostly come together, and so cost one hand-over. */
  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    activeNanos = System.nanoTime();
    findWorker();
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    link.wake();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
    ClientException reason = Farewell.reason(failure);
    if (reason != null) {
      end(reason);
    } else {
      channel.close();
    }
  }

  /** Does nothing unless the secret is this connection's. */
  void cancel(int given) {
    if (given == secret) {
      watch.cancel();
    }
  }

  /** From any thread. */
  void terminate(ClientException reason) {
    channel.eventLoop().execute(() -> end(reason));
  }

  /** On the network's thread. The reason is null if the socket is closed already. */
  private void end(@Nullable ClientException reason) {
    if (isEnding) {
      return;
    }
    isEnding = true;
    requireNonNull(inspections).cancel(false);
    if (reason != null) {
      link.sendLast(reason);
    }
    watch.abandon();
    link.release();
    submit(
        () -> {
          try {
            backend.close();
          } finally {
            server.registry().closed(processId);
          }
        });
  }

  private void inspect() {
    Duration limit = server.options().limits().stallTime();
    boolean isSilent = isIdle() && System.nanoTime() - activeNanos > limit.toNanos();
    if (link.isStalled(limit)) {
      channel.close();
    } else if (isSilent && decoder.holdsBytes()) {
      end(
          ClientException.violation(
              "The rest of a message did not come within " + limit.toSeconds() + " s."));
    } else if (isSilent && hasOpenCursors) {
      hasOpenCursors = false;
      submit(
          () ->
              backend.abandonCursors(
                  "The cursor was closed, since nothing was fetched for "
                      + limit.toSeconds()
                      + " s. The server's --stall-timeout raises that."));
    }
  }

  private void answer(Frame frame) {
    if (!isEnding && !backend.handle(frame)) {
      channel.close();
    }
  }

  private synchronized boolean isIdle() {
    return !hasWorker;
  }

  private void submit(Runnable work) {
    enqueue(new Task(work, 0));
    findWorker();
  }

  private synchronized void enqueue(Task task) {
    tasks.add(task);
    queuedBytes += task.bytes;
    // One long query alone must not stop the reading, which is how a closed socket is noticed.
    if (queuedBytes > MAX_QUEUED_BYTES && tasks.size() > 1 && !isEnding) {
      channel.config().setAutoRead(false);
    }
  }

  private synchronized void findWorker() {
    if (!hasWorker && !tasks.isEmpty()) {
      server.workers().execute(this::work);
      hasWorker = true;
    }
  }

  private void work() {
    for (Task task = next(); task != null; task = next()) {
      try {
        task.work.run();
      } catch (RuntimeException | Error e) {
        server
            .options()
            .log()
            .accept(
                "A connection failed unexpectedly. Please report this:\n"
                    + Throwables.getStackTraceAsString(e));
        channel.close();
      }
    }
  }

  private synchronized @Nullable Task next() {
    Task task = tasks.poll();
    if (task == null) {
      hasOpenCursors = backend.hasOpenCursors();
      activeNanos = System.nanoTime();
      hasWorker = false;
      return null;
    }
    queuedBytes -= task.bytes;
    if (queuedBytes <= MAX_QUEUED_BYTES / 2) {
      channel.config().setAutoRead(true);
    }
    return task;
  }
}
