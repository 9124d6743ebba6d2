package io.winnow.spark;

import io.winnow.spark.internal.files.Location;
import io.winnow.spark.internal.plan.TypeConflicts;
import io.winnow.spark.internal.plan.WinnowSparkTable;
import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * Arrow IPC files as a read-only Spark data source: {@code spark.read.format("winnow").load(path)},
 * or {@code CREATE TABLE t USING winnow LOCATION path}.
 */
public final class WinnowDataSource implements TableProvider, DataSourceRegister {
  /** Spark calls this. */
  public WinnowDataSource() {}

  @Override
  public String shortName() {
    return "winnow";
  }

  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return TypeConflicts.markedSchema(new Location(options).inferSchema());
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    return new WinnowSparkTable(
        schema.toNullable(), partitioning, new CaseInsensitiveStringMap(properties));
  }
}
