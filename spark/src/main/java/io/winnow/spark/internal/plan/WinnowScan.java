package io.winnow.spark.internal.plan;

import io.winnow.core.internal.text.Accents;
import io.winnow.spark.internal.files.ListedFile;
import io.winnow.spark.internal.files.Location;
import io.winnow.spark.internal.filter.PredicateTranslator;
import io.winnow.spark.internal.read.Metrics;
import io.winnow.spark.internal.read.ReaderFactory;
import io.winnow.spark.internal.read.ScanRequest;
import io.winnow.spark.internal.read.SparkColumns;
import io.winnow.store.internal.scan.FolderKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.connector.read.SupportsRuntimeV2Filtering;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A request over the files that are there, and not pruned, when it is first planned. */
final class WinnowScan implements SupportsReportStatistics, SupportsRuntimeV2Filtering, Batch {
  private final SparkSession session = SparkSession.active();
  private final Location location;
  private final SparkColumns table;
  private final List<Predicate> pruning;
  private final ScanRequest request;
  private @Nullable Selection selection;

  /** What is left of it once the other side of a join is known. */
  private @Nullable Selection narrowed;

  private record Selection(List<ListedFile> files, int prunedCount) {}

  private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  /**
   * @param pruning what every row that the query wants satisfies, also of the hidden columns
   */
  WinnowScan(Location location, SparkColumns table, List<Predicate> pruning, ScanRequest request) {
    this.location = location;
    this.table = table;
    this.pruning = pruning;
    this.request = request;
  }

  private synchronized Selection selection() {
    if (selection == null) {
      selection = prune(new Selection(location.list(), 0), pruning);
    }
    return selection;
  }

  private synchronized Selection toRead() {
    return narrowed != null ? narrowed : selection();
  }

  private Selection prune(Selection all, List<Predicate> predicates) {
    List<ListedFile> kept =
        all.files().stream().filter(new FolderPruner(table, predicates)::mayMatch).toList();
    return new Selection(kept, all.prunedCount() + all.files().size() - kept.size());
  }

  boolean countsRows() {
    return request.countsRows();
  }

  /** The columns that folders give, on which Spark may prune dynamically. */
  @Override
  public NamedReference[] filterAttributes() {
    List<FolderKey> keys =
        selection().files().stream().flatMap(file -> file.keys().stream()).distinct().toList();
    return Stream.of(request.output().fieldNames())
        .filter(
            name ->
                table.schema().getFieldIndex(name).isDefined()
                    && keys.stream().anyMatch(key -> Accents.sameName(key.name(), name)))
        .map(name -> Expressions.column("`" + name.replace("`", "``") + "`"))
        .toArray(NamedReference[]::new);
  }

  @Override
  public synchronized void filter(Predicate[] predicates) {
    PredicateTranslator translator = new PredicateTranslator(table.schema(), table.declaredTypes());
    List<Predicate> usable = new ArrayList<>();
    for (Predicate predicate : predicates) {
      if (predicate.name().equals("IN") && predicate.children().length == 1) {
        // The other side has no rows.
        narrowed = new Selection(List.of(), selection().prunedCount() + selection().files().size());
        return;
      } else if (translator.accepts(predicate)) {
        usable.add(predicate);
      }
    }
    narrowed = prune(selection(), usable);
  }

  @Override
  public StructType readSchema() {
    return request.outputSchema();
  }

  @Override
  public String description() {
    return "WinnowScan PushedFilters: "
        + request.predicates().stream().map(Predicate::describe).toList()
        + (request.countsRows() ? ", PushedAggregation: [COUNT(*)]" : "")
        + (request.limit() == ScanRequest.NO_LIMIT ? "" : ", PushedLimit: " + request.limit());
  }

  /** Lets Spark broadcast a small table in a join. */
  @Override
  public Statistics estimateStatistics() {
    long fileBytes = selection().files().stream().mapToLong(ListedFile::sizeBytes).sum();
    double share = (readSchema().defaultSize() + 1.0) / (table.schema().defaultSize() + 1.0);
    long sizeBytes = (long) (fileBytes * share * SQLConf.get().fileCompressionFactor());
    return new Size(OptionalLong.of(Math.max(1, sizeBytes)), OptionalLong.empty());
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    return Partitioner.of(session)
        .split(toRead().files(), request.needsWholeFiles())
        .toArray(new InputPartition[0]);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    boolean local = selection().files().stream().allMatch(ListedFile::isLocal);
    return new ReaderFactory(request, local ? null : location.sharedConfiguration());
  }

  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return Metrics.all();
  }

  @Override
  public CustomTaskMetric[] reportDriverMetrics() {
    return Metrics.ofDriver(toRead().prunedCount());
  }

  /** Spark runs equal scans of one query only once. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WinnowScan scan
        && location.equals(scan.location)
        && request.equals(scan.request)
        && selection().equals(scan.selection());
  }

  @Override
  public int hashCode() {
    return Objects.hash(location, readSchema());
  }
}
