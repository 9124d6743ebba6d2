package io.winnow.test.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.test.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** Makes self-signed certificates for 127.0.0.1 with the JDK's keytool. */
final class TestCertificates {
  private static final String PASSPHRASE = "unused";

  private TestCertificates() {}

  /**
   * Gives a file with the key and the certificate, and leaves the latter alone in ALGORITHM.crt.
   */
  static Path write(Path folder, String algorithm) throws Exception {
    Path store = folder.resolve(algorithm + ".p12");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                store.toString()));
    command.addAll(
        List.of(
            "-genkeypair -alias a -dname CN=test -ext san=ip:127.0.0.1 -keyalg %s -storepass %s"
                .formatted(algorithm, PASSPHRASE)
                .split(" ")));
    command.addAll(
        algorithm.equals("RSA")
            ? List.of("-sigalg", "SHA256withRSA", "-keysize", "2048")
            : List.of());
    assertThat(Outcome.of(new ProcessBuilder(command), "").code()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), PASSPHRASE.toCharArray());
    String certificate = pem("CERTIFICATE", keys.getCertificate("a").getEncoded());
    Files.writeString(folder.resolve(algorithm + ".crt"), certificate);
    byte[] key = keys.getKey("a", PASSPHRASE.toCharArray()).getEncoded();
    // OpenSSL's older form of an RSA key is what follows a header of 26 bytes.
    return Files.writeString(
        folder.resolve(algorithm + ".pem"),
        (algorithm.equals("RSA")
                ? pem("RSA PRIVATE KEY", Arrays.copyOfRange(key, 26, key.length))
                : pem("PRIVATE KEY", key))
            + certificate);
  }

  private static String pem(String kind, byte[] bytes) {
    return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
        .formatted(kind, Base64.getMimeEncoder().encodeToString(bytes));
  }
}
