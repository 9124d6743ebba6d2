package io.winnow.spark.internal.read;

import io.winnow.spark.internal.files.FailurePolicy;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * What Spark has asked of each partition.
 *
 * @param columns those of the files and their folders that are returned or tested
 * @param output the columns to return, of which the others are {@link FileColumns}
 * @param predicates what every returned row satisfies
 * @param limit the most rows that a partition need return
 * @param countsRows whether to return one row, with the number of rows, in place of the rows
 */
public record ScanRequest(
    SparkColumns columns,
    StructType output,
    List<Predicate> predicates,
    long limit,
    boolean countsRows,
    FailurePolicy failures)
    implements Serializable {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  public StructType outputSchema() {
    return countsRows ? new StructType().add("count", DataTypes.LongType, false) : output;
  }

  /** Its place among the columns; -1 for a hidden one. */
  int positionOf(String name) {
    return List.of(columns.schema().fieldNames()).indexOf(name);
  }

  public boolean needsWholeFiles() {
    return Stream.of(output.fields())
        .anyMatch(field -> positionOf(field.name()) < 0 && FileColumns.numbersRows(field));
  }

  /** The columns that every block is likely to need. */
  BitSet expectedColumns() {
    BitSet expected = new BitSet();
    if (limit == NO_LIMIT && predicates.isEmpty()) {
      expected.set(0, columns.schema().size());
    } else if (limit == NO_LIMIT) {
      predicates.stream()
          .flatMap(predicate -> Stream.of(predicate.references()))
          .forEach(reference -> expected.set(positionOf(reference.fieldNames()[0])));
    }
    return expected;
  }
}
