package io.winnow.spark.internal.plan;

import io.winnow.spark.internal.files.ListedFile;
import io.winnow.spark.internal.files.Location;
import io.winnow.spark.internal.read.Metrics;
import io.winnow.spark.internal.read.ReaderFactory;
import io.winnow.spark.internal.read.ScanRequest;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A request over the files that are there, and not pruned, when it is first planned. */
final class WinnowScan implements SupportsReportStatistics, Batch {
  private final SparkSession session = SparkSession.active();
  private final Location location;
  private final StructType tableSchema;
  private final ScanRequest request;
  private @Nullable Selection selection;

  private record Selection(List<ListedFile> files, int prunedCount) {}

  private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  WinnowScan(Location location, StructType tableSchema, ScanRequest request) {
    this.location = location;
    this.tableSchema = tableSchema;
    this.request = request;
  }

  private synchronized Selection selection() {
    if (selection == null) {
      List<ListedFile> all = location.list();
      List<ListedFile> kept = all.stream().filter(new FolderPruner(request)::mayMatch).toList();
      selection = new Selection(kept, all.size() - kept.size());
    }
    return selection;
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
    double share = (readSchema().defaultSize() + 1.0) / (tableSchema.defaultSize() + 1.0);
    long sizeBytes = (long) (fileBytes * share * SQLConf.get().fileCompressionFactor());
    return new Size(OptionalLong.of(Math.max(1, sizeBytes)), OptionalLong.empty());
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    return Partitioner.of(session).split(selection().files()).toArray(new InputPartition[0]);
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
    return Metrics.ofDriver(selection().prunedCount());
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
