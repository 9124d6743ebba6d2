package io.winnow.server.internal.auth;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server's certificate and its key. */
public final class TlsIdentity {
  private static final Pattern PEM_KEY =
      Pattern.compile("-----BEGIN (RSA |EC |)PRIVATE KEY-----([A-Za-z0-9+/=\\s]++)-----END");
  private static final Pattern PEM_CERTIFICATE =
      Pattern.compile("-----BEGIN CERTIFICATE-----([A-Za-z0-9+/=\\s]++)-----END");
  private static final Pattern HASH = Pattern.compile("(?:MD5|SHA(1|224|256|384|512))with.*");

  private final SslContext context;
  private final byte @Nullable [] channelBinding;

  private TlsIdentity(SslContext context, byte @Nullable [] channelBinding) {
    this.context = context;
    this.channelBinding = channelBinding;
  }

  /** From PEM files, which may be the same file. The server's own certificate comes first. */
  public static TlsIdentity read(Path certificateFile, Path keyFile) {
    List<X509Certificate> chain = certificates(certificateFile);
    try {
      PrivateKey key = key(keyFile, chain.get(0).getPublicKey());
      return new TlsIdentity(
          SslContextBuilder.forServer(key, chain)
              .sslProvider(SslProvider.JDK)
              .protocols("TLSv1.3", "TLSv1.2")
              .build(),
          hash(chain.get(0)));
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new WinnowException(
          SqlState.IO_ERROR,
          keyFile + " does not hold the key of the first certificate in " + certificateFile + ".",
          e);
    }
  }

  public SslContext context() {
    return context;
  }

  /** RFC 5929's hash of the certificate; null for a kind of signature that names no hash. */
  public byte @Nullable [] channelBinding() {
    return channelBinding;
  }

  private static List<X509Certificate> certificates(Path file) {
    List<X509Certificate> chain = new ArrayList<>();
    try {
      for (Matcher pem = PEM_CERTIFICATE.matcher(TextFiles.read(file)); pem.find(); ) {
        chain.add(
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(
                        new ByteArrayInputStream(Base64.getMimeDecoder().decode(pem.group(1)))));
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new WinnowException(SqlState.IO_ERROR, file + " holds a damaged certificate.", e);
    }
    if (chain.isEmpty()) {
      throw new WinnowException(SqlState.IO_ERROR, file + " holds no certificate in PEM form.");
    }
    return chain;
  }

  private static PrivateKey key(Path file, PublicKey partner) throws GeneralSecurityException {
    Matcher pem = PEM_KEY.matcher(TextFiles.read(file));
    if (!pem.find()) {
      throw new WinnowException(
          SqlState.IO_ERROR,
          file
              + " holds no private key in PEM form, or only one with a passphrase. `openssl pkey -in OLD -out NEW` takes that off.");
    }
    byte[] bytes = Base64.getMimeDecoder().decode(pem.group(2));
    PrivateKey key =
        KeyFactory.getInstance(partner.getAlgorithm())
            .generatePrivate(
                new PKCS8EncodedKeySpec(pem.group(1).isEmpty() ? bytes : asPkcs8(bytes, partner)));
    // A key of another certificate would otherwise show only as each client's failed handshake.
    String algorithm =
        partner.getAlgorithm().replace("RSA", "SHA256withRSA").replace("EC", "SHA256withECDSA");
    Signature signature = Signature.getInstance(algorithm);
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(partner);
    if (!signature.verify(signed)) {
      throw new InvalidKeyException();
    }
    return key;
  }

  /** OpenSSL's older forms lack the algorithm's identifier, with which the public key starts. */
  private static byte[] asPkcs8(byte[] key, PublicKey partner) {
    byte[] info = partner.getEncoded();
    int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
    int identifierBytes = 2 + info[start + 1];
    int length = 3 + identifierBytes + 4 + key.length;
    // In DER: SEQUENCE { INTEGER 0, the identifier, OCTET STRING }, with lengths of two bytes.
    return ByteBuffer.allocate(4 + length)
        .putShort((short) 0x3082)
        .putShort((short) length)
        .put(new byte[] {2, 1, 0})
        .put(info, start, identifierBytes)
        .putShort((short) 0x0482)
        .putShort((short) key.length)
        .put(key)
        .array();
  }

  private static byte @Nullable [] hash(X509Certificate certificate)
      throws GeneralSecurityException {
    Matcher name = HASH.matcher(certificate.getSigAlgName());
    if (!name.matches()) {
      return null;
    }
    boolean isWeak = name.group(1) == null || name.group(1).equals("1");
    return ScramCredential.digest(
        "SHA-" + (isWeak ? "256" : name.group(1)), certificate.getEncoded());
  }
}
