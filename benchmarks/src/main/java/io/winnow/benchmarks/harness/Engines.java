package io.winnow.benchmarks.harness;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.engine.internal.plan.FilterStrategy;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Starts Winnow and DuckDB. Winnow gets a JVM of its own, with the all-in-one jar and only the
 * flags that a suite names. A quick run may come before that jar is built, and times nothing, so
 * unless it is given a jar it uses this JVM's classes.
 */
public final class Engines {
  public static final String CACHE_OFF = "cacheSize=0";

  private static final String JAR = "jdbc-driver/target/winnow-jdbc.jar";

  private final Bench bench;

  Engines(Bench bench) {
    this.bench = bench;
  }

  /** The checkout that this module was built in. */
  public static Path checkout() {
    return Suites.classFolder().resolve("../../..").normalize();
  }

  /** DuckDB in this JVM, with the tables loaded into memory in its own format. */
  public JdbcContender duckDb(Dataset... datasets) throws IOException, SQLException {
    JdbcContender duckDb = emptyDuckDb();
    for (Dataset tables : datasets) {
      duckDb.execute(
          attach(bench.data().duckDbFile(tables)),
          "COPY FROM DATABASE saved TO memory",
          "DETACH saved");
    }
    return duckDb;
  }

  /** The same with tables that are too large to load, and stay in DuckDB's file. */
  public JdbcContender duckDbOnDisk(Dataset tables) throws IOException, SQLException {
    Path file = bench.data().duckDbFile(tables);
    JdbcContender duckDb = emptyDuckDb();
    duckDb.execute(
        attach(file),
        "USE saved",
        "SET memory_limit = '6GB'",
        "SET temp_directory = " + quoted(file.resolveSibling("spill")));
    return duckDb;
  }

  private JdbcContender emptyDuckDb() throws SQLException {
    JdbcContender duckDb = new QueryServer().contender("DuckDB", JdbcContender.DUCKDB_URL);
    duckDb.execute("SET autoinstall_known_extensions = false", "SET threads = " + bench.threads());
    return duckDb;
  }

  private static String attach(Path file) {
    return "ATTACH " + quoted(file) + " AS saved (READ_ONLY)";
  }

  private static String quoted(Path path) {
    return "'" + path.toString().replace("'", "''") + "'";
  }

  /**
   * The URL of a folder. Options are {@code key=value}. Unless they say otherwise it has the run's
   * threads, and no query reuses the answers of an earlier one.
   */
  public String url(Path folder, String... options) {
    boolean namesReuse = Stream.of(options).anyMatch(option -> option.startsWith("reuseFilters="));
    return plainUrl(folder, options) + (namesReuse ? "" : ";reuseFilters=false");
  }

  /** One that the previous release takes too. */
  private String plainUrl(Path folder, String... options) {
    List<String> parts = new ArrayList<>(List.of("jdbc:winnow:" + folder));
    parts.addAll(List.of(options));
    if (Stream.of(options).noneMatch(option -> option.startsWith("threads="))) {
      parts.add("threads=" + bench.threads());
    }
    return String.join(";", parts);
  }

  /** Winnow in a new JVM with no flags. */
  public JdbcContender winnow(String name, Path folder, String... options) throws IOException {
    return start(Jvm.current()).contender(name, url(folder, options));
  }

  /** The other checkout's jar in a new JVM with no flags; null if the run has no baseline. */
  public @Nullable JdbcContender baseline(String name, Path folder) throws IOException {
    Path checkout = bench.options().baseline();
    return checkout == null
        ? null
        : child(Jvm.current(), classPath(checkout.resolve(JAR))).contender(name, plainUrl(folder));
  }

  /** Winnow, and after it the baseline if the run has one. */
  public Lineup<JdbcContender> winnowAndBaseline(Path folder) throws IOException {
    Lineup<JdbcContender> lineup = new Lineup<>();
    lineup.add(winnow("Winnow", folder));
    JdbcContender baseline = baseline("Baseline", folder);
    if (baseline != null) {
      lineup.add(baseline);
    }
    return lineup;
  }

  /** A contender for each filter strategy, all on one server. */
  public Map<FilterStrategy, JdbcContender> strategies(
      Server server, Path folder, String... options) {
    Map<FilterStrategy, JdbcContender> contenders = new EnumMap<>(FilterStrategy.class);
    for (FilterStrategy strategy : FilterStrategy.values()) {
      String name = strategy.optionValue();
      contenders.put(
          strategy, server.contender("`" + name + "`", url(folder, options) + ";strategy=" + name));
    }
    return contenders;
  }

  public Server start(Jvm jvm) throws IOException {
    return start(jvm, bench.options().timeout());
  }

  /** A server whose queries may each take that long. */
  public Server start(Jvm jvm, Duration timeout) throws IOException {
    if (bench.quick() && usesOwnClasses() && jvm.flags().isEmpty()) {
      return new QueryServer();
    }
    List<String> flags = new ArrayList<>(jvm.flags());
    flags.addAll(bench.options().flags());
    return new ChildJvm(
        new Jvm(jvm.home(), flags).command(classPath(), QueryServer.class), timeout);
  }

  /**
   * Calcite's own driver with the folder in a model file. Its JVM has no flags, and the thin
   * artifacts, as a program that embeds Winnow has.
   */
  public JdbcContender calcite(Path folder) throws IOException, SQLException {
    String model =
        """
        {"version": "1.0", "defaultSchema": "w", "schemas": [{"name": "w", "type": "custom",
          "factory": "io.winnow.adapter.WinnowSchemaFactory",
          "operand": {"directory": "../%s", "threads": %s, "reuseFilters": false}}]}
        """
            .formatted(folder.getFileName(), bench.threads());
    Path file =
        bench
            .data()
            .cached(
                "model-without-reuse-of-" + folder.getFileName() + "-" + bench.threads(),
                target -> Files.writeString(target.resolve("model.json"), model))
            .resolve("model.json");
    Server server = bench.quick() ? new QueryServer() : child(Jvm.current(), ownClassPath());
    // The workloads have unquoted names in lower case, and GROUP BY with column numbers.
    return server.contender(
        "Calcite with Winnow",
        "jdbc:calcite:model=" + file + ";caseSensitive=false;conformance=LENIENT");
  }

  /** The command that runs a class of this module with only the all-in-one jar beside it. */
  public List<String> command(Jvm jvm, Class<?> main, String... arguments) throws IOException {
    return jvm.command(classPath(), main, arguments);
  }

  /** The all-in-one jar and this module's classes. */
  public String classPath() throws IOException {
    Path jar = bench.options().jar();
    return usesOwnClasses()
        ? ownClassPath()
        : classPath(jar == null ? checkout().resolve(JAR) : jar);
  }

  private boolean usesOwnClasses() {
    return bench.options().ownClasses() || (bench.quick() && bench.options().jar() == null);
  }

  private Server child(Jvm jvm, String classPath) throws IOException {
    return new ChildJvm(jvm.command(classPath, QueryServer.class), bench.options().timeout());
  }

  private static String classPath(Path jar) throws IOException {
    if (!Files.isRegularFile(jar)) {
      throw new NoSuchFileException(jar.toString(), null, "build it with mvn package");
    }
    return jar + File.pathSeparator + Suites.classFolder();
  }

  private static String ownClassPath() {
    return System.getProperty("java.class.path");
  }
}
