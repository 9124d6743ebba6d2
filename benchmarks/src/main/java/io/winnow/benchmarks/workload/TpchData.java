package io.winnow.benchmarks.workload;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterators;
import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.util.List;
import java.util.function.Supplier;

/** The eight TPC-H tables, with money and quantities as DECIMAL(15, 2). */
public final class TpchData {
  /** The standard pool of comment text at scale 1; it takes seconds to make, so it scales too. */
  private static final int TEXT_POOL_BYTES = 300 << 20;

  private TpchData() {}

  /** At scale 1, or 0.01 when quick. */
  public static Dataset of(Bench bench) {
    double scale = bench.quick() ? 0.01 : 1;
    Distributions words = Distributions.getDefaultDistributions();
    Supplier<TextPool> text =
        Suppliers.memoize(() -> new TextPool((int) (TEXT_POOL_BYTES * Math.min(1, scale)), words));
    return Dataset.of(
        "tpch-" + scale,
        table(TpchTable.REGION, () -> new RegionGenerator(words, text.get())),
        table(TpchTable.NATION, () -> new NationGenerator(words, text.get())),
        table(TpchTable.SUPPLIER, () -> new SupplierGenerator(scale, 1, 1, words, text.get())),
        table(TpchTable.CUSTOMER, () -> new CustomerGenerator(scale, 1, 1, words, text.get())),
        table(TpchTable.PART, () -> new PartGenerator(scale, 1, 1, words, text.get())),
        table(TpchTable.PART_SUPPLIER, () -> new PartSupplierGenerator(scale, 1, 1, text.get())),
        table(TpchTable.ORDERS, () -> new OrderGenerator(scale, 1, 1, words, text.get())),
        table(TpchTable.LINE_ITEM, () -> new LineItemGenerator(scale, 1, 1, words, text.get())));
  }

  private static <E extends TpchEntity> TableData table(
      TpchTable<E> table, Supplier<Iterable<E>> rows) {
    List<TpchColumn<E>> columns = table.getColumns();
    return new TableData(
        table.getTableName(),
        columns.stream().map(c -> new Field(c.getColumnName(), typeOf(c), false)).toList(),
        () ->
            Iterators.transform(
                Iterators.partition(rows.get().iterator(), TableData.BATCH_ROWS),
                batch ->
                    new VectorBlock(
                        batch.size(), columns.stream().map(c -> vector(c, batch)).toList())));
  }

  private static DataType typeOf(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> DataType.BIGINT;
      case INTEGER -> DataType.INTEGER;
      case DATE -> DataType.DATE;
      case DOUBLE -> DataType.decimal(15, 2);
      case VARCHAR -> DataType.TEXT;
    };
  }

  private static <E extends TpchEntity> Vector vector(TpchColumn<E> column, List<E> rows) {
    VectorBuilder values = new VectorBuilder(typeOf(column), rows.size());
    for (E row : rows) {
      switch (column.getType().getBase()) {
        case IDENTIFIER -> values.appendLong(column.getIdentifier(row));
        case INTEGER -> values.appendLong(column.getInteger(row));
        case DATE -> values.appendLong(column.getDate(row));
        case DOUBLE -> values.appendLong(Math.round(column.getDouble(row) * 100));
        case VARCHAR -> values.append(column.getString(row));
      }
    }
    return values.build();
  }
}
