package io.winnow.benchmarks.forest;

import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.JdbcContender;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.ProjectableFilterableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Winnow's reader under Calcite's own operators, for a table of integers. It takes projections and
 * leaves every filter to Calcite, as a plain adapter would.
 */
final class StockCalciteTable extends AbstractTable implements ProjectableFilterableTable {
  private final Table table;

  private StockCalciteTable(Table table) {
    this.table = table;
  }

  static Contender connect(String name, Table table) throws SQLException {
    Connection connection = DriverManager.getConnection("jdbc:calcite:caseSensitive=false");
    connection
        .unwrap(CalciteConnection.class)
        .getRootSchema()
        .add(table.name(), new StockCalciteTable(table));
    return new JdbcContender(name, connection, false);
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    table.fields().forEach(field -> row.add(field.name(), SqlTypeName.INTEGER));
    return row.build();
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(
      DataContext context, List<RexNode> filters, int @Nullable [] projects) {
    int[] columns =
        projects == null ? IntStream.range(0, table.fields().size()).toArray() : projects;
    return Linq4j.asEnumerable(LongStream.range(0, table.blockCount()).boxed().toList())
        .selectMany(block -> Linq4j.asEnumerable(rows(block, columns)));
  }

  private List<@Nullable Object[]> rows(long blockIndex, int[] columns) {
    try (BlockReader reader = table.newReader()) {
      Block block = reader.read(blockIndex);
      @Nullable Object[][] rows = new Object[block.rowCount()][columns.length];
      for (int c = 0; c < columns.length; c++) {
        long[] values = ((LongVector) block.column(columns[c]).toVector()).values();
        for (int row = 0; row < rows.length; row++) {
          rows[row][c] = (int) values[row];
        }
      }
      return Arrays.asList(rows);
    }
  }
}
