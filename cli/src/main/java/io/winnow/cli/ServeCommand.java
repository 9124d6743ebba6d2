package io.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.adapter.internal.option.Options;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.text.TextFiles;
import io.winnow.jdbc.internal.ConnectionUrl;
import io.winnow.server.internal.ServerLimits;
import io.winnow.server.internal.ServerOptions;
import io.winnow.server.internal.WinnowServer;
import io.winnow.server.internal.auth.ScramCredential;
import io.winnow.server.internal.auth.TlsIdentity;
import io.winnow.sql.internal.session.Session;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Serves the data, read-only, to any tool that can connect to PostgreSQL.",
    footer =
        "%nThe password comes from --password-file or WINNOW_PASSWORD. With neither, one is made up and printed.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
  private static final String PASSWORD_VARIABLE = "WINNOW_PASSWORD";
  private static final int PASSWORD_BYTES = 12;
  private static final int MAX_PORT = 65_535;

  private final Console console;

  @Spec private CommandSpec command;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. The default, 127.0.0.1, admits only this machine.")
  private String host = "127.0.0.1";

  @Option(
      names = {"-p", "--port"},
      paramLabel = "PORT",
      description = "The default is 5433; 0 takes any that is free.")
  private int port = 5433;

  @Option(names = "--database", paramLabel = "NAME", description = "The default is winnow.")
  private String database = "winnow";

  @Option(names = "--user", paramLabel = "NAME", description = "The default is winnow.")
  private String user = "winnow";

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "A file whose one line is the password.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "The certificate for TLS, and any chain after it, in PEM form.")
  private @Nullable Path certificateFile;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its private key, in PEM form with no passphrase.")
  private @Nullable Path keyFile;

  @Option(names = "--allow-plaintext", description = "Let other machines connect without TLS.")
  private boolean allowsPlaintext;

  @Option(names = "--max-connections", paramLabel = "N", description = "The default is 100.")
  private int maxConnections = ServerLimits.DEFAULT.connections();

  @Option(
      names = "--stall-timeout",
      paramLabel = "SECONDS",
      description = "How long a client may leave rows untaken. The default is 60.")
  private int stallSeconds = (int) ServerLimits.DEFAULT.stallTime().toSeconds();

  @Mixin private DataArguments data;

  ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    ConnectionUrl url = inPostgresDialect(data.url());
    InetAddress address = checkedAddress();
    String given = givenPassword();
    String password = given != null ? given : newPassword();
    ServerOptions options =
        new ServerOptions(
            new InetSocketAddress(address, port),
            database,
            user,
            new ScramCredential(password),
            certificateFile == null
                ? null
                : TlsIdentity.read(certificateFile, requireNonNull(keyFile)),
            !address.isLoopbackAddress() && !allowsPlaintext,
            new ServerLimits(
                maxConnections,
                ServerLimits.DEFAULT.messageBytes(),
                ServerLimits.DEFAULT.loginTime(),
                Duration.ofSeconds(stallSeconds)),
            folders(url.path()),
            console::error);
    try (Session session = url.open();
        WinnowServer server = new WinnowServer(session, options)) {
      CountDownLatch stop = new CountDownLatch(1);
      // A shutdown hook could not make the exit code say that all went well.
      List.of("TERM", "INT").forEach(signal -> Signals.register(signal, stop::countDown));
      LeftOutFile.warnings(session.catalog().leftOutFiles())
          .forEach(warning -> console.error("warning: " + warning));
      console.print(greeting(session, options, server.port(), given != null ? null : password));
      stop.await();
    }
    console.err().println("Stopped.");
    return ExitCodes.OK;
  }

  /** An absolute path is one that can be found in an error, and taken out. */
  private ConnectionUrl inPostgresDialect(ConnectionUrl url) {
    Map<String, String> options = new LinkedHashMap<>(Map.of("dialect", "postgresql"));
    options.putAll(url.options());
    require(
        Options.parse(options).dialect() == Dialect.POSTGRESQL,
        "The server's dialect is always postgresql.");
    return new ConnectionUrl(url.path().toAbsolutePath(), url.isModel(), options);
  }

  private InetAddress checkedAddress() {
    require(port >= 0 && port <= MAX_PORT, "--port must be from 0 to " + MAX_PORT + ".");
    require(
        maxConnections > 0 && stallSeconds > 0,
        "--max-connections and --stall-timeout must be above 0.");
    require(!user.isEmpty() && !database.isEmpty(), "--user and --database cannot be empty.");
    require(
        (certificateFile == null) == (keyFile == null), "TLS needs both --tls-cert and --tls-key.");
    InetAddress address;
    try {
      address = InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new ParameterException(
          command.commandLine(), "--host " + host + " is no address or known name.", e);
    }
    require(
        address.isLoopbackAddress() || certificateFile != null || allowsPlaintext,
        "Other machines can reach "
            + host
            + ", so give --tls-cert and --tls-key. On a network that you trust, --allow-plaintext does without.");
    return address;
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), otherwise);
    }
  }

  private @Nullable String givenPassword() {
    if (passwordFile == null) {
      String variable = System.getenv(PASSWORD_VARIABLE);
      require(
          !"".equals(variable), PASSWORD_VARIABLE + " is empty. Give it a password, or unset it.");
      return variable;
    }
    List<String> lines =
        TextFiles.read(passwordFile).lines().filter(line -> !line.isBlank()).toList();
    require(lines.size() == 1, passwordFile + " must hold one line, the password.");
    return lines.get(0);
  }

  /** Digits and letters only, so that it can stand in a URL. */
  private static String newPassword() {
    byte[] bytes = new byte[PASSWORD_BYTES];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  private static List<Path> folders(Path path) throws IOException {
    Path folder = path;
    while (!Files.isDirectory(folder)) {
      folder = requireNonNull(folder.getParent());
    }
    return List.of(folder, folder.toRealPath());
  }

  /**
   * @param password null if the user chose it, and so it is not shown
   */
  private String greeting(
      Session session, ServerOptions options, int boundPort, @Nullable String password) {
    int tables =
        session.catalog().schemaNames().stream()
            .mapToInt(schema -> session.catalog().tables(schema).size())
            .sum();
    InetAddress address = options.address().getAddress();
    String name = address.isAnyLocalAddress() ? "localhost" : host;
    String place =
        (name.contains(":") && !name.startsWith("[") ? "[" + name + "]" : name)
            + ":"
            + boundPort
            + "/"
            + encoded(database);
    String mode = options.tls() == null ? "" : "sslmode=require";
    return """
        Serving %s, read-only. In a tool, choose PostgreSQL and enter:

          Host      %s
          Port      %s
          Database  %s
          User      %s
          Password  %s
          TLS       %s

          psql "postgresql://%s@%s"
          jdbc:postgresql://%s

        Ctrl-C stops the server.
        """
        .formatted(
            tables + (tables == 1 ? " table" : " tables"),
            address.isAnyLocalAddress() ? "localhost, or this machine's name from another" : host,
            boundPort,
            database,
            user,
            password != null
                ? password
                : "the one in " + (passwordFile != null ? passwordFile : PASSWORD_VARIABLE),
            options.requiresTls()
                ? "required"
                : options.tls() != null ? "optional" : "off (sslmode=disable)",
            encoded(user) + (password != null ? ":" + password : ""),
            place + (mode.isEmpty() ? "" : "?" + mode),
            place + "?user=" + encoded(user) + (mode.isEmpty() ? "" : "&" + mode));
  }

  private static String encoded(String name) {
    return URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }
}
