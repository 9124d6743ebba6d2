package io.winnow.spark.internal.plan;

import io.winnow.spark.internal.files.FileOptions;
import io.winnow.spark.internal.files.Location;
import io.winnow.spark.internal.read.FileColumns;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The Arrow files at some paths, under one schema. Each query lists them anew. */
public final class WinnowSparkTable implements SupportsRead, SupportsMetadataColumns {
  private static final String PUSHDOWN = "pushdown";

  private final StructType schema;
  private final Transform[] partitioning;
  private final Location location;
  private final boolean pushesDown;

  public WinnowSparkTable(
      StructType schema, Transform[] partitioning, CaseInsensitiveStringMap options) {
    this.schema = schema;
    this.partitioning = partitioning;
    this.location = new Location(options);
    this.pushesDown = pushesDown(options, true);
    DistinctCountRule.install();
  }

  private static boolean pushesDown(CaseInsensitiveStringMap options, boolean otherwise) {
    return Objects.requireNonNullElse(FileOptions.flag(options, PUSHDOWN), otherwise);
  }

  @Override
  public String name() {
    return "winnow " + location;
  }

  // Spark 4.0 requires this method, and later versions derive columns() from it.
  @SuppressWarnings("deprecation")
  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public Transform[] partitioning() {
    return partitioning.clone();
  }

  @Override
  public MetadataColumn[] metadataColumns() {
    return FileColumns.all();
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new WinnowScanBuilder(location.with(options), schema, pushesDown(options, pushesDown));
  }
}
