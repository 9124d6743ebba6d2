package io.winnow.planner.internal.explain;

import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.table.CacheUse;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A report as the rows that EXPLAIN and EXPLAIN ANALYZE return. */
public final class ReportTable {
  public static final List<Field> PLAN_FIELDS = List.of(new Field("plan", DataType.TEXT, false));
  public static final List<Field> ANALYZE_FIELDS =
      List.of(
          PLAN_FIELDS.get(0),
          new Field("order", DataType.INTEGER, true),
          new Field("estimated_selectivity", DataType.DOUBLE, true),
          new Field("actual_selectivity", DataType.DOUBLE, true),
          new Field("rows_in", DataType.BIGINT, true),
          new Field("rows_out", DataType.BIGINT, true),
          new Field("time_ms", DataType.DOUBLE, true),
          new Field("blocks_skipped", DataType.BIGINT, true));

  private ReportTable() {}

  public static List<VectorBlock> plan(QueryReport report) {
    return BoxedRows.toBlocks(
        PLAN_FIELDS, report.steps().stream().map(ReportTable::row).iterator());
  }

  public static List<VectorBlock> analysis(QueryReport report) {
    Stream<List<@Nullable Object>> totals =
        Stream.of(
                report.spilledBytes() == 0
                    ? null
                    : total("Bytes spilled to disk", report.spilledBytes(), null),
                total("Total evaluations", report.evaluations(), null),
                total("Planning time", null, report.planningNanos()),
                total("Run time", null, report.runNanos()))
            .filter(Objects::nonNull);
    return BoxedRows.toBlocks(
        ANALYZE_FIELDS,
        Stream.concat(
                Stream.concat(
                    report.steps().stream().map(ReportTable::row),
                    report.cacheUse().entrySet().stream()
                        .map(use -> cacheRow(use.getKey(), use.getValue()))),
                totals)
            .iterator());
  }

  private static List<@Nullable Object> cacheRow(String table, CacheUse use) {
    long read = use.fromCache() + use.fromFiles();
    return Arrays.asList(
        "Column blocks from the cache: " + table,
        null,
        null,
        significant((double) use.fromCache() / read),
        read,
        use.fromCache(),
        null,
        null);
  }

  private static List<@Nullable Object> row(QueryReport.Step step) {
    Integer order = step.order();
    return Arrays.asList(
        "  ".repeat(step.depth()) + step.text(),
        order == null ? null : Long.valueOf(order.longValue()),
        significant(step.estimatedSelectivity()),
        significant(step.actualSelectivity()),
        step.rowsIn(),
        step.rowsOut(),
        millis(step.nanos()),
        step.blocksSkipped());
  }

  private static List<@Nullable Object> total(
      String name, @Nullable Long rows, @Nullable Long nanos) {
    return Arrays.asList(name, null, null, null, rows, null, millis(nanos), null);
  }

  private static @Nullable Double significant(@Nullable Double share) {
    return share == null ? null : new BigDecimal(share, new MathContext(4)).doubleValue();
  }

  private static @Nullable Double millis(@Nullable Long nanos) {
    return nanos == null ? null : Math.round(nanos / 1e3) / 1e3;
  }
}
