package io.winnow.test.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** Speaks the protocol message by message, for what no driver would send or show. */
final class WireClient implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 60_000;

  /** One from the server. */
  record Message(char type, byte[] body) {
    String text() {
      return new String(body, UTF_8);
    }

    /** Of an error. */
    String field(char code) {
      return Stream.of(text().split("\0"))
          .filter(part -> part.charAt(0) == code)
          .findFirst()
          .orElse(" ")
          .substring(1);
    }

    /** Of a row. */
    List<byte[]> cells() {
      ByteBuffer in = ByteBuffer.wrap(body);
      List<byte[]> cells = new ArrayList<>();
      for (int left = in.getShort(); left > 0; left--) {
        int length = in.getInt();
        byte[] cell = length < 0 ? null : new byte[length];
        in.get(cell == null ? new byte[0] : cell);
        cells.add(cell);
      }
      return cells;
    }

    /** All that two servers should agree on. */
    @Override
    public String toString() {
      return type
          + switch (type) {
            case 'E', 'N' -> " " + field('C');
            case 'D' ->
                " " + cells().stream().map(cell -> cell == null ? "NULL" : shown(cell)).toList();
            case 'T' -> " " + columns();
            default -> body.length == 0 ? "" : " " + shown(body);
          };
    }

    /** The name, type and format of each. */
    private List<String> columns() {
      ByteBuffer in = ByteBuffer.wrap(body);
      List<String> columns = new ArrayList<>();
      for (int left = in.getShort(); left > 0; left--) {
        StringBuilder name = new StringBuilder();
        for (byte next = in.get(); next != 0; next = in.get()) {
          name.append((char) next);
        }
        columns.add(
            name + ":" + in.getInt(in.position() + 6) + ":" + in.getShort(in.position() + 16));
        in.position(in.position() + 18);
      }
      return columns;
    }

    private static String shown(byte[] bytes) {
      String text = new String(bytes, UTF_8).replaceFirst("(?<=[^\0]{2})\0$", "");
      return text.matches("[^\\p{Cntrl}\uFFFD]*") ? text : "0x" + HexFormat.of().formatHex(bytes);
    }
  }

  private final Socket socket;
  private final DataInputStream in;
  private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
  private byte[] cancelKey;

  WireClient(int port) throws IOException {
    socket = new Socket(TestServer.HOST, port);
    socket.setSoTimeout(PATIENCE_MILLIS);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
  }

  /** Strings get their zero, and numbers their own width. */
  static byte[] bytes(Object... parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Object part : parts) {
      bytes.writeBytes(
          part instanceof String text
              ? (text + '\0').getBytes(UTF_8)
              : part instanceof Character letter
                  ? new byte[] {(byte) letter.charValue()}
                  : part instanceof Short number
                      ? ByteBuffer.allocate(2).putShort(number).array()
                      : part instanceof Integer number
                          ? ByteBuffer.allocate(4).putInt(number).array()
                          : (byte[]) part);
    }
    return bytes.toByteArray();
  }

  /** It goes out when a message is next awaited. */
  WireClient raw(Object... parts) {
    unsent.writeBytes(bytes(parts));
    return this;
  }

  WireClient opening(Object... parts) {
    return raw(bytes(parts).length + 4, bytes(parts));
  }

  WireClient send(char type, Object... parts) {
    return raw(type).opening(parts);
  }

  WireClient startup(String user) {
    return opening(3 << 16, "user", user, "TimeZone", "UTC", "");
  }

  WireClient login(String user) throws IOException {
    if (startup(user).read().body().length > 4) {
      prove();
    }
    cancelKey =
        untilReady().stream()
            .filter(message -> message.type() == 'K')
            .findFirst()
            .orElseThrow()
            .body();
    return this;
  }

  private void prove() throws IOException {
    String first = "n=,r=nonce";
    send('p', "SCRAM-SHA-256", first.length() + 3, ("n,," + first).getBytes(UTF_8));
    String challenge = read().text().substring(4);
    String[] parts = challenge.split(",");
    String last = "c=biws," + parts[0];
    try {
      byte[] key =
          sign(
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                  .generateSecret(
                      new PBEKeySpec(
                          TestServer.PASSWORD.toCharArray(),
                          Base64.getDecoder().decode(parts[1].substring(2)),
                          Integer.parseInt(parts[2].substring(2)),
                          256))
                  .getEncoded(),
              "Client Key");
      byte[] proof =
          sign(
              MessageDigest.getInstance("SHA-256").digest(key),
              first + "," + challenge + "," + last);
      for (int i = 0; i < proof.length; i++) {
        proof[i] ^= key[i];
      }
      send('p', (last + ",p=" + Base64.getEncoder().encodeToString(proof)).getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] sign(byte[] key, String text) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key, "HmacSHA256"));
    return mac.doFinal(text.getBytes(UTF_8));
  }

  WireClient query(String sql) {
    return send('Q', sql);
  }

  WireClient parse(String name, String sql, Object... typeOids) {
    return send('P', name, sql, (short) typeOids.length, bytes(typeOids));
  }

  /** A value is text, or else bytes in the binary format. */
  WireClient bind(String portal, String statement, boolean binaryResults, Object... values) {
    List<Object> parts = new ArrayList<>(List.of(portal, statement, (short) values.length));
    Stream.of(values).forEach(value -> parts.add((short) (value instanceof byte[] ? 1 : 0)));
    parts.add((short) values.length);
    for (Object value : values) {
      byte[] bytes = value instanceof String text ? text.getBytes(UTF_8) : (byte[]) value;
      parts.add(bytes == null ? bytes(-1) : bytes(bytes.length, bytes));
    }
    parts.add(bytes((short) 1, (short) (binaryResults ? 1 : 0)));
    return send('B', parts.toArray());
  }

  WireClient execute(String portal, int maxRows) {
    return send('E', portal, maxRows);
  }

  /** One extended query with all its steps. */
  List<Message> run(String sql, boolean binaryResults, Object... values) throws IOException {
    return parse("", sql)
        .bind("", "", binaryResults, values)
        .send('D', 'P', "")
        .execute("", 0)
        .sync();
  }

  List<Message> sync() throws IOException {
    return send('S').untilReady();
  }

  WireClient flush() throws IOException {
    unsent.writeTo(socket.getOutputStream());
    unsent.reset();
    return this;
  }

  /** Null once the server has closed the connection. */
  Message read() throws IOException {
    int type = flush().in.read();
    return type < 0 ? null : new Message((char) type, in.readNBytes(in.readInt() - 4));
  }

  /** Or until the connection is closed. */
  List<Message> untilReady() throws IOException {
    List<Message> messages = new ArrayList<>();
    for (Message message = read();
        message != null;
        message = message.type() == 'Z' ? null : read()) {
      messages.add(message);
    }
    return messages;
  }

  /** Passes over rows, and gives what ends them. */
  Message afterRows() throws IOException {
    Message message = read();
    while (message != null && "12TD".indexOf(message.type()) >= 0) {
      message = read();
    }
    return message;
  }

  /** Returns when the server has taken the request. */
  void cancel(boolean withRightSecret) throws IOException {
    byte[] key = cancelKey.clone();
    key[key.length - 1] ^= (byte) (withRightSecret ? 0 : 1);
    try (WireClient other = new WireClient(socket.getPort())) {
      assertThat(other.opening(1234 << 16 | 5678, key).read()).isNull();
    }
  }

  /** Resets the connection, with no goodbye. */
  void drop() throws IOException {
    socket.setSoLinger(true, 0);
    socket.close();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
