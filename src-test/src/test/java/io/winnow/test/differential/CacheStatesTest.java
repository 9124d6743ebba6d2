package io.winnow.test.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.Connections;
import io.winnow.test.DuckDb;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Every generator gives DuckDB's rows in each state of the cache, and EXPLAIN ANALYZE shows that
 * the state was real. The cache's bound is the whole JVM's, so nothing else may run meanwhile.
 */
@Isolated
class CacheStatesTest {
  private static final int QUERIES = Integer.getInteger("winnow.test.cacheQueries", 40);
  private static final List<String> TABLES = List.of("t", "a", "b", "c");
  private static final String OTHER_T = "other_t";
  private static final int MAX_SCANS_TO_HEAT = 400;

  /** Structs, the NULL type and numbers past a long are never cached. */
  private static final String CACHED_COLUMNS =
      Stream.of(Domain.values())
          .filter(domain -> !List.of(Domain.NOTHING, Domain.U64, Domain.WIDE).contains(domain))
          .map(Domain::column)
          .collect(Collectors.joining(", ", "id, noise, ", ""));

  @TempDir static Path originals;
  private static final List<Case> CASES = new ArrayList<>();

  @TempDir Path folder;
  private Connections connections;

  /** DuckDB's answers with each version of the table {@code t}. */
  private record Case(String sql, Answer expected, Answer withOtherT) {
    boolean ordered() {
      return sql.contains("ORDER BY");
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  @BeforeAll
  static void writeTablesAndAskDuckDb() throws Exception {
    WriteOptions batches = WriteOptions.FILE.withBatchRows(2000, 65, 700);
    try (Connection duckDb = DuckDb.open()) {
      add(duckDb, "t", Arena.PARALLEL_ROWS, batches.withEncoding(Encoding.VIEW));
      add(duckDb, OTHER_T, Arena.PARALLEL_ROWS, WriteOptions.STREAM.withBatchRows(100));
      add(duckDb, "a", Arena.PARALLEL_ROWS, batches.withCodec(Codec.LZ4));
      add(duckDb, "b", 16, WriteOptions.FILE.withEncoding(Encoding.DICTIONARY));
      add(duckDb, "c", 6, WriteOptions.FILE);
      for (int number = 0; number < QUERIES; number++) {
        Query query =
            QueryKind.values()[number % QueryKind.values().length].write(new RandomSql(number));
        Answer expected = Answer.of(duckDb, query.forDuckDb(), List.of());
        assertThat((Throwable) expected.error()).as(query.forDuckDb()).isNull();
        Answer other =
            query.on(OTHER_T).equals(query)
                ? expected
                : Answer.of(duckDb, query.on(OTHER_T).forDuckDb(), List.of());
        CASES.add(new Case(query.forWinnow(), expected, other));
      }
    }
  }

  @BeforeEach
  void connect() throws IOException {
    renewFiles();
    connections = new Connections(folder);
  }

  @AfterEach
  void close() throws Exception {
    connections.close();
  }

  @Test
  void off() throws Exception {
    assertThat(checkAll(";cacheSize=0", () -> {}).share()).isZero();
  }

  @Test
  void cold() throws Exception {
    assertThat(checkAll("", this::renewFiles).share()).isZero();
  }

  @Test
  void hot() throws Exception {
    for (String table : TABLES) {
      heat("SELECT " + CACHED_COLUMNS + " FROM " + table);
    }
    assertThat(checkAll("", () -> {}).share()).isGreaterThan(0.75);
  }

  @Test
  void farTooSmall() throws Exception {
    assertThat(checkAll(";cacheSize=60KB", () -> {}).share()).isBetween(0.01, 0.6);
  }

  /** A query beside a rename gets one version whole, and the next query gets the new one. */
  @Test
  void whileFilesAreReplaced() throws Exception {
    List<Case> cases =
        CASES.stream()
            .filter(c -> c.expected.differenceFrom(c.withOtherT, c.ordered()) != null)
            .toList();
    assertThat(cases).as("queries that tell the versions apart").hasSizeGreaterThan(QUERIES / 4);
    CacheUse beforeRenames = CacheUse.NONE;
    for (int number = 0; number < cases.size(); number++) {
      Case query = cases.get(number);
      Connection winnow = connections.with(Connections.options(number));
      boolean toOther = number % 2 == 0;
      Answer before = toOther ? query.expected : query.withOtherT;
      Answer after = toOther ? query.withOtherT : query.expected;
      for (int run = 0; run < 3; run++) {
        assertAnswer(winnow, query, before);
      }
      beforeRenames = beforeRenames.plus(CacheUse.of(winnow, query.sql));
      CompletableFuture<Void> renames = CompletableFuture.runAsync(() -> swap(toOther));
      do {
        Answer meanwhile = Answer.of(winnow, query.sql, List.of());
        if (meanwhile.differenceFrom(before, query.ordered()) != null) {
          assertThat(meanwhile.differenceFrom(after, query.ordered())).as(query.sql).isNull();
        }
      } while (!renames.isDone());
      renames.join();
      assertAnswer(winnow, query, after);
    }
    assertThat(beforeRenames.share())
        .as("the cache's share of the old versions")
        .isGreaterThan(0.2);
  }

  /** Puts each version of {@code t} in place several times, and ends with the one named. */
  private void swap(boolean toOther) {
    try {
      for (int left = 8; left >= 0; left--) {
        replace("t", (left % 2 == 0) == toOther ? OTHER_T : "t");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes the step before each run of a query, and returns what the cache gave. */
  private CacheUse checkAll(String options, Step step) throws SQLException, IOException {
    CacheUse use = CacheUse.NONE;
    for (int number = 0; number < CASES.size(); number++) {
      Case query = CASES.get(number);
      Connection winnow = connections.with(Connections.options(number) + options);
      step.run();
      use = use.plus(CacheUse.of(winnow, query.sql));
      step.run();
      assertAnswer(winnow, query, query.expected);
    }
    return use;
  }

  private static void assertAnswer(Connection winnow, Case query, Answer expected) {
    assertThat(Answer.of(winnow, query.sql, List.of()).differenceFrom(expected, query.ordered()))
        .as(query.sql)
        .isNull();
  }

  private void heat(String sql) throws SQLException {
    Connection winnow = connections.with(Connections.options(0));
    for (int scans = 0; CacheUse.of(winnow, sql).share() < 1; scans++) {
      assertThat(scans).as("scans to heat %s", sql).isLessThan(MAX_SCANS_TO_HEAT);
    }
  }

  /** The cache has never seen the new copies. */
  private void renewFiles() throws IOException {
    for (String table : TABLES) {
      replace(table, table);
    }
  }

  private void replace(String table, String original) throws IOException {
    Path copy = Files.copy(originals.resolve(original + ".arrow"), folder.resolve(".next"));
    Files.move(copy, folder.resolve(table + ".arrow"), StandardCopyOption.ATOMIC_MOVE);
  }

  private static void add(Connection duckDb, String name, int rowCount, WriteOptions options)
      throws IOException, SQLException {
    RandomTable.addToBoth(duckDb, originals, name, rowCount, options);
  }
}
