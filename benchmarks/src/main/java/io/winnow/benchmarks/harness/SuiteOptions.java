package io.winnow.benchmarks.harness;

import io.winnow.benchmarks.data.Copy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that say which builds the suites measure, and that shorten a run. */
public final class SuiteOptions {
  /** The states of Winnow's cache that are measured. */
  public enum CacheState {
    HOT,
    OFF
  }

  @CommandLine.Option(names = "--jar", description = "The driver to measure, if not this build's.")
  private @Nullable Path jar;

  @CommandLine.Option(
      names = "--classes",
      description = "Measure the classes that this command runs with, not a jar.")
  private boolean ownClasses;

  @CommandLine.Option(
      names = "--flag",
      description = "A flag for Winnow's JVM, such as a profiler's.")
  private List<String> flags = new ArrayList<>();

  @CommandLine.Option(
      names = "--baseline",
      paramLabel = "CHECKOUT",
      description = "Another checkout, already built, to measure side by side.")
  private @Nullable Path baseline;

  @CommandLine.Option(
      names = "--copies",
      split = ",",
      paramLabel = "COPY",
      description = "Whose files forest, text and dashboard read: ${COMPLETION-CANDIDATES}.")
  private @Nullable List<Copy> copies;

  @CommandLine.Option(
      names = "--cache",
      split = ",",
      paramLabel = "STATE",
      description = "Whether they measure with the cache hot, off, or both.")
  private List<CacheState> cacheStates = List.of(CacheState.values());

  @CommandLine.Option(names = "--queries", description = "How many they time at most.")
  private int maxQueries = 30;

  @CommandLine.Option(names = "--warm-up", description = "How many others they run first.")
  private int warmUpQueries = 96;

  @CommandLine.Option(
      names = "--peer-queries",
      description = "How many also run on Polars and ClickHouse, with the cache off.")
  private int peerQueries = 6;

  @CommandLine.Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "In suites of fixed queries, the labels of those to run.")
  private Pattern only = Pattern.compile(".*");

  @CommandLine.Option(
      names = "--warm-rounds",
      description = "How often those queries run before they are timed.")
  private int warmRounds = 10;

  @CommandLine.Option(
      names = "--warm-seconds",
      description = "No such round starts after this long.")
  private int warmSeconds = 45;

  @CommandLine.Option(
      names = "--strategy",
      description = "Also time those queries under this filter strategy, such as no-or-opt.")
  private @Nullable String strategy;

  @CommandLine.Option(names = "--rounds", description = "How often a query is timed.")
  private int rounds = 3;

  @CommandLine.Option(names = "--timeout", description = "The seconds that a query may take.")
  private int timeoutSeconds = 60;

  @Nullable Path jar() {
    return jar;
  }

  public @Nullable Path baseline() {
    return baseline;
  }

  /** A quick run keeps to those that need no other program. */
  public List<Copy> copies(boolean quick) {
    if (copies != null) {
      return copies;
    }
    return quick ? List.of(Copy.ARROW_JAVA, Copy.STREAM) : List.of(Copy.values());
  }

  public boolean measures(CacheState state) {
    return cacheStates.contains(state);
  }

  public int maxQueries() {
    return maxQueries;
  }

  public int warmUpQueries() {
    return warmUpQueries;
  }

  public int peerQueries() {
    return peerQueries;
  }

  boolean ownClasses() {
    return ownClasses;
  }

  List<String> flags() {
    return flags;
  }

  public boolean runs(String label) {
    return only.matcher(label).matches();
  }

  public List<Query> chosen(List<Query> queries) {
    return queries.stream().filter(query -> runs(query.label())).toList();
  }

  Duration warmTime() {
    return Duration.ofSeconds(warmSeconds);
  }

  public int warmRounds() {
    return warmRounds;
  }

  public @Nullable String strategy() {
    return strategy;
  }

  int rounds() {
    return rounds;
  }

  public Duration timeout() {
    return Duration.ofSeconds(timeoutSeconds);
  }
}
