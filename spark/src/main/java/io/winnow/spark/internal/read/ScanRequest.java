package io.winnow.spark.internal.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * What Spark has asked of each partition.
 *
 * @param columns first those to return, then those that only the predicates read
 * @param outputWidth how many of them to return
 * @param predicates what every returned row satisfies
 * @param limit the most rows that a partition need return
 * @param countsRows whether to return one row, with the number of rows, in place of the rows
 */
public record ScanRequest(
    SparkColumns columns,
    int outputWidth,
    List<Predicate> predicates,
    long limit,
    boolean countsRows)
    implements Serializable {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  public StructType outputSchema() {
    return countsRows
        ? new StructType().add("count", DataTypes.LongType, false)
        : new StructType(Arrays.copyOf(columns.schema().fields(), outputWidth));
  }
}
