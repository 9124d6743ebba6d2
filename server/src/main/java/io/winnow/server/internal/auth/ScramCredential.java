package io.winnow.server.internal.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ongres.saslprep.SASLprep;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** What SCRAM-SHA-256 keeps of a password: enough to check a proof, but not to make one. */
public final class ScramCredential {
  static final int ITERATIONS = 4096;
  static final SecureRandom RANDOM = new SecureRandom();

  private static final int SALT_BYTES = 16;
  private static final int KEY_BITS = 256;

  private final byte[] salt = new byte[SALT_BYTES];
  private final byte[] storedKey;
  private final byte[] serverKey;

  /** The password must not be empty. */
  public ScramCredential(String password) {
    RANDOM.nextBytes(salt);
    byte[] salted;
    try {
      salted =
          SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
              .generateSecret(new PBEKeySpec(normalized(password), salt, ITERATIONS, KEY_BITS))
              .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
    storedKey = digest("SHA-256", sign(salted, "Client Key"));
    serverKey = sign(salted, "Server Key");
  }

  /** Clients use a password that SASLprep refuses as it is. */
  private static char[] normalized(String password) {
    try {
      char[] prepared = new SASLprep().prepareStored(password.toCharArray());
      return prepared.length > 0 ? prepared : password.toCharArray();
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return password.toCharArray();
    }
  }

  byte[] salt() {
    return salt;
  }

  boolean accepts(byte[] proof, String conversation) {
    byte[] clientKey = sign(storedKey, conversation);
    if (proof.length != clientKey.length) {
      return false;
    }
    for (int i = 0; i < proof.length; i++) {
      clientKey[i] ^= proof[i];
    }
    return MessageDigest.isEqual(digest("SHA-256", clientKey), storedKey);
  }

  byte[] serverSignature(String conversation) {
    return sign(serverKey, conversation);
  }

  static byte[] digest(String algorithm, byte[] bytes) {
    try {
      return MessageDigest.getInstance(algorithm).digest(bytes);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] sign(byte[] key, String text) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      return mac.doFinal(text.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
