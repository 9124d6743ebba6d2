package io.winnow.server.internal.protocol;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a connection's bytes into {@link Frame}s. A wrong length is refused before its body comes.
 */
public final class FrameDecoder extends ByteToMessageDecoder {
  /** What someone who has not logged in may make the server hold. */
  public static final int MAX_LOGIN_BYTES = 10_000;

  private static final String TYPES = "BCDEFHPQSXcdfp";

  private boolean hasTypes;
  private int maxBytes = MAX_LOGIN_BYTES;
  private boolean hasFailed;

  /** For the messages after the startup message. */
  public void expectTypes() {
    hasTypes = true;
  }

  public void allow(int messageBytes) {
    maxBytes = messageBytes;
  }

  /** Whether bytes have come that are in no frame yet. */
  public boolean holdsBytes() {
    return actualReadableBytes() > 0;
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> frames) {
    int lengthAt = hasTypes ? 1 : 0;
    if (hasFailed) {
      in.skipBytes(in.readableBytes());
    } else if (in.readableBytes() >= lengthAt + Integer.BYTES) {
      char type = hasTypes ? (char) in.getUnsignedByte(in.readerIndex()) : Frame.OPENING;
      long length = in.getUnsignedInt(in.readerIndex() + lengthAt);
      ClientException fault = fault(type, length);
      if (fault != null) {
        hasFailed = true;
        throw fault;
      } else if (in.readableBytes() >= lengthAt + length) {
        byte[] body = new byte[(int) length - Integer.BYTES];
        in.skipBytes(lengthAt + Integer.BYTES).readBytes(body);
        frames.add(new Frame(type, body));
      }
    }
  }

  private @Nullable ClientException fault(char type, long length) {
    if (length < Integer.BYTES || (hasTypes ? TYPES.indexOf(type) < 0 : length > maxBytes)) {
      return ClientException.violation("This is not a message of PostgreSQL's protocol.");
    }
    return length <= maxBytes
        ? null
        : new ClientException(
            ClientException.State.LIMIT_EXCEEDED,
            String.format(
                Locale.ROOT, "A message has %,d bytes; the limit is %,d.", length, maxBytes));
  }
}
