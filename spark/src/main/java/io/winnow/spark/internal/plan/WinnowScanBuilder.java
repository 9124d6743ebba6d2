package io.winnow.spark.internal.plan;

import io.winnow.spark.internal.files.Location;
import io.winnow.spark.internal.filter.CatalystFilters;
import io.winnow.spark.internal.filter.PredicateTranslator;
import io.winnow.spark.internal.filter.PredicateWeakener;
import io.winnow.spark.internal.read.ScanRequest;
import io.winnow.spark.internal.read.SparkColumns;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.internal.connector.SupportsPushDownCatalystFilters;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Takes from Spark's optimiser the filters, columns, limit and count that a scan can do. */
final class WinnowScanBuilder
    implements SupportsPushDownCatalystFilters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownLimit,
        SupportsPushDownAggregates {
  private final Location location;
  private final SparkColumns table;
  private final boolean enabled;
  private final List<Predicate> predicates = new ArrayList<>();
  private final List<Predicate> pruning = new ArrayList<>();
  private StructType output;
  private long limit = ScanRequest.NO_LIMIT;
  private boolean countsRows;

  WinnowScanBuilder(Location location, StructType schema, boolean enabled) {
    this.location = location;
    this.enabled = enabled;
    this.output = schema;
    this.table = SparkColumns.of(schema);
  }

  /**
   * A filter with leaves that cannot be pushed stays with Spark, and the rest of it is pushed too.
   */
  @Override
  public Seq<Expression> pushFilters(Seq<Expression> filters) {
    if (!enabled) {
      return filters;
    }
    PredicateTranslator translator = new PredicateTranslator(table.schema(), table.declaredTypes());
    SparkColumns listed = FolderPruner.withHidden(table);
    PredicateTranslator forPruning =
        new PredicateTranslator(listed.schema(), listed.declaredTypes());
    List<Expression> left = new ArrayList<>();
    for (Expression filter : CollectionConverters.asJava(filters)) {
      Predicate whole = CatalystFilters.toPredicate(filter);
      Optional.ofNullable(PredicateWeakener.of(whole, forPruning::accepts).predicate())
          .ifPresent(pruning::add);
      PredicateWeakener.Result pushed = PredicateWeakener.of(whole, translator::accepts);
      Predicate predicate = pushed.predicate();
      if (predicate != null) {
        predicates.add(predicate);
      }
      if (!pushed.exact()) {
        left.add(filter);
      }
    }
    return CollectionConverters.asScala(left).toList();
  }

  @Override
  public Predicate[] pushedFilters() {
    return predicates.toArray(new Predicate[0]);
  }

  /** A struct is read whole, whichever of its fields are asked for. */
  @Override
  public void pruneColumns(StructType required) {
    output =
        new StructType(
            Stream.of(required.fields())
                .map(field -> isHidden(field.name()) ? field : table.schema().apply(field.name()))
                .toArray(StructField[]::new));
  }

  private boolean isHidden(String column) {
    return table.schema().getFieldIndex(column).isEmpty();
  }

  @Override
  public boolean pushLimit(int rows) {
    if (!enabled || countsRows) {
      return false;
    }
    limit = rows;
    return true;
  }

  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    countsRows =
        enabled
            && aggregation.groupByExpressions().length == 0
            && aggregation.aggregateExpressions().length == 1
            && aggregation.aggregateExpressions()[0] instanceof CountStar
            && DistinctCountRule.isInstalled();
    return countsRows;
  }

  @Override
  public Scan build() {
    StructType returned = countsRows ? new StructType() : output;
    Set<String> names = new LinkedHashSet<>(List.of(returned.fieldNames()));
    names.removeIf(this::isHidden);
    names.addAll(FolderPruner.columnsOf(predicates));
    SparkColumns used = table.select(names);
    TypeConflicts.check(used.schema(), location);
    return new WinnowScan(
        location,
        table,
        List.copyOf(pruning),
        new ScanRequest(
            used, returned, List.copyOf(predicates), limit, countsRows, location.failurePolicy()));
  }
}
