package io.winnow.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.server.internal.auth.ScramCredential;
import io.winnow.server.internal.auth.ScramExchange;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.ClientMessage;
import io.winnow.server.internal.protocol.Formats;
import io.winnow.server.internal.protocol.Frame;
import io.winnow.server.internal.protocol.FrameDecoder;
import io.winnow.server.internal.protocol.MessageParser;
import io.winnow.server.internal.protocol.MessageWriter;
import io.winnow.server.internal.protocol.OpeningMessage;
import io.winnow.server.internal.value.ParameterReader;
import io.winnow.server.internal.value.RowEncoder;
import io.winnow.server.internal.value.ValueStyle;
import io.winnow.sql.internal.session.Scripts;
import io.winnow.sql.internal.setting.SessionSettings;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Jazzer's targets. In a build they replay seeded inputs; with JAZZER_FUZZ=1 one of them searches.
 * Bytes from a client may only ever be refused, in words.
 */
class MessageFuzzTest {
  private static final ScramCredential CREDENTIAL = new ScramCredential("sesame");
  private static final int[] TYPES = {
    16, 17, 20, 21, 23, 25, 26, 700, 701, 1082, 1083, 1114, 1184, 1186, 1700, 2950, 3802, 1007,
    1009, 1187, 1231, 9
  };

  /** Whole conversations, and copies with a few bytes changed. */
  static Stream<byte[]> conversations() {
    String login = "\0\0\0\020\0\3\0\0user\0a\0\0";
    Random random = new Random(1);
    return Stream.of(
            login + "Q\0\0\0\rSELECT 1\0X\0\0\0\4",
            login
                + "P\0\0\0\025\0SELECT $1\0\0\1\0\0\0\027B\0\0\0\026\0\0\0\1\0\1\0\1\0\0\0\4\0\0\0\7\0\0D\0\0\0\6P\0E\0\0\0\t\0\0\0\0\0S\0\0\0\4",
            login + "p\0\0\0\037SCRAM-SHA-256\0\0\0\0\tn,,n=,r=a",
            "\0\0\0\020\4\322\026.\0\0\0\1\0\0\0\2")
        .flatMap(
            text ->
                IntStream.range(0, 25)
                    .mapToObj(
                        round -> {
                          byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
                          for (int i = 0; i < round % 3; i++) {
                            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
                          }
                          return bytes;
                        }));
  }

  @MethodSource("conversations")
  @FuzzTest(maxDuration = "2m")
  void messages(byte[] bytes) {
    FrameDecoder decoder = new FrameDecoder();
    ScramExchange login = new ScramExchange(CREDENTIAL, null);
    AtomicInteger framedBytes = new AtomicInteger();
    EmbeddedChannel channel =
        new EmbeddedChannel(
            decoder,
            new ChannelInboundHandlerAdapter() {
              @Override
              public void channelRead(ChannelHandlerContext context, Object message) {
                Frame frame = (Frame) message;
                framedBytes.addAndGet(
                    frame.body().length + (frame.type() == Frame.OPENING ? 4 : 5));
                take(frame, decoder, login);
              }

              @Override
              public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
                if (Farewell.reason(failure) == null && !(failure instanceof WinnowException)) {
                  context.fireExceptionCaught(failure);
                }
              }
            });
    // In two parts, as a socket might give them.
    channel.writeInbound(Unpooled.wrappedBuffer(bytes, 0, bytes.length / 2));
    channel.writeInbound(
        Unpooled.wrappedBuffer(bytes, bytes.length / 2, bytes.length - bytes.length / 2));
    channel.finishAndReleaseAll();
    assertThat(framedBytes.get()).isLessThanOrEqualTo(bytes.length);
  }

  private static void take(Frame frame, FrameDecoder decoder, ScramExchange login) {
    if (frame.type() == Frame.OPENING) {
      if (MessageParser.opening(frame) instanceof OpeningMessage.Startup startup) {
        decoder.expectTypes();
        StartupSettings.apply(startup.parameters(), new SessionSettings(ZoneOffset.UTC, "public"));
      }
    } else if (frame.type() == 'p' && login.hasChallenged()) {
      assertThat(login.verify(MessageParser.text(frame.body())))
          .as("a login with no password")
          .isNull();
    } else if (frame.type() == 'p') {
      MessageParser.SaslChoice choice = MessageParser.saslChoice(frame);
      login.challenge(choice.mechanism(), choice.response());
    } else if (MessageParser.message(frame) instanceof ClientMessage.Query query) {
      Scripts.split(
          query.sql(), (sql, line) -> Scripts.command(sql, Cancellation.withoutTimeout()));
    }
  }

  static Stream<byte[]> values() {
    Random random = new Random(2);
    return IntStream.range(0, 4 * TYPES.length)
        .mapToObj(
            round -> {
              byte[] bytes = new byte[1 + 4 * random.nextInt(6)];
              for (int i = 1; i < bytes.length; i++) {
                bytes[i] = (byte) (round % 2 == 0 ? '0' + random.nextInt(10) : random.nextInt(2));
              }
              bytes[0] = (byte) round;
              return bytes;
            });
  }

  /** The first byte picks the type and the format. What is read must be fit to be sent back. */
  @MethodSource("values")
  @FuzzTest(maxDuration = "2m")
  void parameters(byte[] bytes) {
    int choice = bytes.length == 0 ? 0 : bytes[0] & 0xFF;
    ZoneId zone = ZoneId.of("Europe/Paris");
    try {
      Expr.Literal value =
          new ParameterReader(zone)
              .read(
                  Arrays.copyOfRange(bytes, Math.min(1, bytes.length), bytes.length),
                  TYPES[choice / 2 % TYPES.length],
                  choice % 2 == 1);
      MessageWriter messages =
          new MessageWriter(
              (sent, length) -> assertThat(ByteBuffer.wrap(sent).getInt(1)).isEqualTo(length - 1));
      for (Formats formats : List.of(Formats.TEXT, Formats.BINARY)) {
        RowEncoder.dataRows(
                List.of(new Field("v", value.type(), true)),
                formats,
                new ValueStyle(zone, false),
                messages)
            .write(List.of(VectorBuilder.of(value.type(), Arrays.asList(value.value()))), 0);
        messages.flush();
      }
    } catch (ClientException | WinnowException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
    }
  }
}
