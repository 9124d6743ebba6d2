package io.winnow.server.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a frame's body. Whatever is wrong with it is a {@link ClientException}. */
public final class MessageParser {
  private static final int CANCEL_CODE = 1234 << 16 | 5678;
  private static final int TLS_CODE = 1234 << 16 | 5679;
  private static final int GSSAPI_CODE = 1234 << 16 | 5680;

  /** The first message of a SASL login. */
  public record SaslChoice(String mechanism, String response) {}

  private final ByteBuffer in;

  private MessageParser(Frame frame) {
    this.in = ByteBuffer.wrap(frame.body());
  }

  public static OpeningMessage opening(Frame frame) {
    return whole(frame, MessageParser::readOpening);
  }

  public static SaslChoice saslChoice(Frame frame) {
    return whole(
        frame,
        parser ->
            new SaslChoice(parser.string(), text(requireNonNullElse(parser.value(), new byte[0]))));
  }

  public static ClientMessage message(Frame frame) {
    return whole(frame, parser -> parser.read(frame.type()));
  }

  /** Refuses what is not UTF-8, which would otherwise silently match nothing. */
  public static String text(byte[] bytes) {
    return text(ByteBuffer.wrap(bytes));
  }

  private static String text(ByteBuffer bytes) {
    try {
      return UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      throw new ClientException(
          ClientException.State.INVALID_ENCODING,
          "The text is not valid UTF-8. Set the client's encoding to UTF8.");
    }
  }

  private static <T> T whole(Frame frame, Function<MessageParser, T> content) {
    MessageParser parser = new MessageParser(frame);
    try {
      T message = content.apply(parser);
      if (parser.in.hasRemaining()) {
        throw ClientException.violation("A message is longer than its content.");
      }
      return message;
    } catch (BufferUnderflowException e) {
      throw ClientException.violation("A message ends too soon.");
    }
  }

  private OpeningMessage readOpening() {
    int code = in.getInt();
    if (code == TLS_CODE || code == GSSAPI_CODE) {
      return new OpeningMessage.EncryptionRequest(code == TLS_CODE);
    } else if (code == CANCEL_CODE) {
      return new OpeningMessage.CancelRequest(in.getInt(), in.getInt());
    } else if (code >>> 16 != 3) {
      throw new ClientException(
          ClientException.State.NOT_SUPPORTED,
          "The client asks for protocol "
              + (code >>> 16)
              + "."
              + (code & 0xFFFF)
              + ", but the server has 3.0.");
    }
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String name = string(); !name.isEmpty(); name = string()) {
      parameters.put(name, string());
    }
    return new OpeningMessage.Startup(code & 0xFFFF, parameters);
  }

  private ClientMessage read(char type) {
    return switch (type) {
      case 'Q' -> new ClientMessage.Query(string());
      case 'P' -> new ClientMessage.Parse(string(), string(), list(in::getInt));
      case 'B' ->
          new ClientMessage.Bind(
              string(), string(), formats(), this.<byte @Nullable []>list(this::value), formats());
      case 'D' -> new ClientMessage.Describe(isPortal(), string());
      case 'E' -> new ClientMessage.Execute(string(), rowLimit());
      case 'C' -> new ClientMessage.Close(isPortal(), string());
      case 'S' -> ClientMessage.Signal.SYNC;
      case 'H' -> ClientMessage.Signal.FLUSH;
      case 'X' -> ClientMessage.Signal.TERMINATE;
      case 'F', 'c', 'd', 'f' -> {
        in.position(in.limit());
        yield type == 'F' ? ClientMessage.Signal.FUNCTION_CALL : ClientMessage.Signal.COPY_DATA;
      }
      default -> throw ClientException.violation("A message of this type cannot follow a login.");
    };
  }

  private String string() {
    int start = in.position();
    int length = 0;
    while (in.get() != 0) {
      length++;
    }
    return text(in.slice(start, length));
  }

  private byte @Nullable [] value() {
    int length = in.getInt();
    if (length == -1) {
      return null;
    } else if (length < 0 || length > in.remaining()) {
      throw ClientException.violation("A value is longer than its message.");
    }
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  private <T extends @Nullable Object> List<T> list(Supplier<T> element) {
    List<T> elements = new ArrayList<>();
    for (int left = Short.toUnsignedInt(in.getShort()); left > 0; left--) {
      elements.add(element.get());
    }
    return elements;
  }

  private Formats formats() {
    return new Formats(list(() -> isSecond(in.getShort(), 0, 1, "A format must be 0 or 1.")));
  }

  private boolean isPortal() {
    return isSecond(in.get(), 'S', 'P', "Only a statement or a portal can be described or closed.");
  }

  private static boolean isSecond(int found, int first, int second, String otherwise) {
    if (found != first && found != second) {
      throw ClientException.violation(otherwise);
    }
    return found == second;
  }

  private long rowLimit() {
    int limit = in.getInt();
    return limit > 0 ? limit : Long.MAX_VALUE;
  }
}
