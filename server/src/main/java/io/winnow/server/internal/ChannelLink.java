package io.winnow.server.internal;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.winnow.server.internal.backend.ClientLink;
import io.winnow.server.internal.protocol.ClientException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Sends a worker's bytes through a channel, and holds the worker while the client is behind. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the socket.
final class ChannelLink implements ClientLink {
  /** A long row goes in pieces, so that a client that is slowly taking it is seen to be. */
  private static final int PIECE_BYTES = 128 << 10;

  private static final int CHECK_MILLIS = 20;

  private final Channel channel;
  private final AtomicInteger unsentPieces = new AtomicInteger();
  private final ChannelFutureListener onSent = sent -> noteSent();
  private final Object sending = new Object();
  private boolean isClosed;
  private volatile long progressNanos;
  private volatile boolean isReleased;

  ChannelLink(Channel channel) {
    this.channel = channel;
  }

  @Override
  public void send(byte[] bytes, int length) {
    synchronized (sending) {
      if (!isClosed) {
        sendPieces(bytes, length);
      }
    }
  }

  private void sendPieces(byte[] bytes, int length) {
    for (int from = 0; from < length; from += PIECE_BYTES) {
      int size = Math.min(PIECE_BYTES, length - from);
      if (unsentPieces.get() == 0) {
        progressNanos = System.nanoTime();
      }
      unsentPieces.incrementAndGet();
      channel.writeAndFlush(
          channel.alloc().ioBuffer(size).writeBytes(bytes, from, size),
          channel.newPromise().addListener(onSent));
    }
  }

  private void noteSent() {
    progressNanos = System.nanoTime();
    unsentPieces.decrementAndGet();
  }

  @Override
  public synchronized void awaitRoom(Runnable check) {
    check.run();
    while (!channel.isWritable() && channel.isActive() && !isReleased) {
      try {
        wait(CHECK_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return;
      }
      check.run();
    }
  }

  synchronized void wake() {
    notifyAll();
  }

  /** On the network's thread. It comes after all that was sent, and never inside a message. */
  void sendLast(ClientException reason) {
    synchronized (sending) {
      isClosed = true;
      channel.eventLoop().execute(() -> Farewell.say(channel, reason));
    }
  }

  /** From now on nothing waits for the client. */
  void release() {
    isReleased = true;
    wake();
  }

  /** Whether the client has had bytes to take, and has taken none for this long. */
  boolean isStalled(Duration time) {
    return unsentPieces.get() > 0 && System.nanoTime() - progressNanos > time.toNanos();
  }
}
