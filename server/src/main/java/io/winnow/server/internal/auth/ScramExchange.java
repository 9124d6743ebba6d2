package io.winnow.server.internal.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.winnow.server.internal.protocol.ClientException;
import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server's side of one SCRAM-SHA-256 login, as RFC 5802 has it. */
public final class ScramExchange {
  private static final String PLAIN = "SCRAM-SHA-256";
  private static final String BOUND = "SCRAM-SHA-256-PLUS";
  private static final int NONCE_BYTES = 18;
  private static final Pattern FIRST =
      Pattern.compile(
          "(?s)(?<header>(?<binding>n|y|p=tls-server-end-point),,)(?<bare>n=[^,]*+,r=(?<nonce>[!-+\\--~]++)(?:,.*+)?)");
  private static final Pattern LAST =
      Pattern.compile(
          "(?s)(?<bare>c=(?<binding>[^,]*+),r=(?<nonce>[^,]*+)(?:,.*)?),p=(?<proof>[A-Za-z0-9+/]{43}=)");

  private final ScramCredential credential;
  private final byte @Nullable [] channelBinding;
  private String conversation = "";
  private String nonce = "";
  private String expectedBinding = "";

  /**
   * @param channelBinding what ties the login to this TLS connection; null if nothing does
   */
  public ScramExchange(ScramCredential credential, byte @Nullable [] channelBinding) {
    this.credential = credential;
    this.channelBinding = channelBinding;
  }

  /** As the protocol lists them. */
  public String mechanisms() {
    return (channelBinding != null ? BOUND + '\0' : "") + PLAIN + "\0\0";
  }

  public boolean hasChallenged() {
    return !nonce.isEmpty();
  }

  /** The answer to the client's first message. */
  public String challenge(String mechanism, String message) {
    Matcher first = FIRST.matcher(message);
    if (!first.matches()) {
      throw malformed();
    }
    boolean binds = first.group("binding").startsWith("p");
    // A client that could bind, and thinks that the server cannot, has been lied to on the way.
    boolean isDowngraded = first.group("binding").equals("y") && channelBinding != null;
    if (!mechanism.equals(binds ? BOUND : PLAIN)
        || isDowngraded
        || (binds && channelBinding == null)) {
      throw ClientException.violation("The client chose a way to log in that was not offered.");
    }
    ByteArrayOutputStream binding = new ByteArrayOutputStream();
    binding.writeBytes(first.group("header").getBytes(UTF_8));
    if (binds) {
      binding.writeBytes(requireNonNull(channelBinding));
    }
    expectedBinding = encode(binding.toByteArray());
    byte[] random = new byte[NONCE_BYTES];
    ScramCredential.RANDOM.nextBytes(random);
    nonce = first.group("nonce") + encode(random);
    String challenge =
        "r=" + nonce + ",s=" + encode(credential.salt()) + ",i=" + ScramCredential.ITERATIONS;
    conversation = first.group("bare") + "," + challenge + ",";
    return challenge;
  }

  /** The server's own proof, or null if the client does not know the password. */
  public @Nullable String verify(String message) {
    Matcher last = LAST.matcher(message);
    if (!hasChallenged()
        || !last.matches()
        || !last.group("nonce").equals(nonce)
        || !last.group("binding").equals(expectedBinding)) {
      throw malformed();
    }
    String whole = conversation + last.group("bare");
    return credential.accepts(Base64.getDecoder().decode(last.group("proof")), whole)
        ? "v=" + encode(credential.serverSignature(whole))
        : null;
  }

  private static String encode(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  private static ClientException malformed() {
    return ClientException.violation(
        "The SCRAM message is malformed, or belongs to another connection.");
  }
}
