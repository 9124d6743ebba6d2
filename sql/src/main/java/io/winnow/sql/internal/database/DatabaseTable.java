package io.winnow.sql.internal.database;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.planner.internal.logical.ForeignTable;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.apache.calcite.adapter.jdbc.JdbcTable;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.type.BasicSqlType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.commons.dbcp2.BasicDataSource;
import org.jspecify.annotations.Nullable;

/**
 * A table of a database, for one statement. Calcite's JDBC adapter finds it, but does not read it:
 * that would round a plain NUMERIC, move timestamps by the JVM's zone, and fetch all rows at once.
 */
public final class DatabaseTable extends AbstractTable implements TranslatableTable, ForeignTable {
  private static final int CALCITE_POOL_SIZE = 8;

  private final JdbcTable found;
  private final DataSource connections;
  private final SqlDialect dialect;
  private final String name;
  private @Nullable List<DatabaseColumn> columns;

  private DatabaseTable(JdbcTable found) {
    this.found = found;
    this.connections = found.jdbcSchema.getDataSource();
    this.dialect = found.jdbcSchema.dialect;
    this.name = found.tableName().toSqlString(dialect).getSql();
    if (connections instanceof BasicDataSource pool && pool.getMaxTotal() == CALCITE_POOL_SIZE) {
      // Each open result holds a connection, and Calcite's pool would make the ninth wait for ever.
      pool.setMaxTotal(-1);
    }
  }

  /** Any table that is not of Calcite's JDBC adapter stays as it is. */
  public static Table inPlaceOf(Table table) {
    return table instanceof JdbcTable found ? new DatabaseTable(found) : table;
  }

  @Override
  public Schema.TableType getJdbcTableType() {
    return found.getJdbcTableType();
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    return LogicalTableScan.create(context.getCluster(), table, List.of());
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return factory.createStructType(
        columns().stream().map(column -> typeOf(column, factory)).toList(),
        columns().stream().map(column -> column.field().name()).toList());
  }

  /** A CHAR is built directly, since the driver's type factory makes all text VARCHAR. */
  private static RelDataType typeOf(DatabaseColumn column, RelDataTypeFactory factory) {
    Field field = column.field();
    if (column.paddedLength() == 0) {
      return TypeMapping.toCalcite(factory, field.type(), field.nullable());
    }
    RelDataType padded =
        new BasicSqlType(factory.getTypeSystem(), SqlTypeName.CHAR, column.paddedLength());
    return factory.createTypeWithNullability(
        SqlTypeUtil.addCharsetAndCollation(padded, factory), field.nullable());
  }

  private synchronized List<DatabaseColumn> columns() {
    if (columns == null) {
      try (Connection connection = connections.getConnection();
          PreparedStatement query =
              connection.prepareStatement("SELECT * FROM " + name + " WHERE 1 = 0")) {
        // Describing needs no right to every column, but not every driver can.
        ResultSetMetaData described = query.getMetaData();
        described = described != null ? described : query.executeQuery().getMetaData();
        List<DatabaseColumn> all = new ArrayList<>();
        for (int column = 1; column <= described.getColumnCount(); column++) {
          all.add(DatabaseColumn.of(described, column, dialect));
        }
        columns = List.copyOf(all);
      } catch (SQLException e) {
        throw DatabaseRows.failure(name, e);
      }
    }
    return columns;
  }

  @Override
  public RowSource scan(List<Integer> wanted, List<Expr.InSet> hints) {
    List<DatabaseColumn> read = wanted.stream().map(columns()::get).toList();
    String sql =
        read.stream()
                .map(DatabaseColumn::sql)
                .collect(Collectors.joining(", ", "SELECT ", " FROM " + name))
            + PushedTests.where(hints, columns(), DatabaseProduct.of(dialect));
    return new RowSource() {
      @Override
      public String description() {
        return "Database scan: " + sql;
      }

      @Override
      public BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
        return new DatabaseRows(
            connections, DatabaseProduct.of(dialect), name, sql, read, cancellation);
      }
    };
  }
}
