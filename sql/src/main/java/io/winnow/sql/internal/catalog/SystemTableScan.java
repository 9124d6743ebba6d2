package io.winnow.sql.internal.catalog;

import com.google.common.base.Suppliers;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.planner.internal.logical.ForeignTable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.impl.AbstractTable;

/** A system table as Calcite's algebra names it, and its rows as the engine reads them. */
public final class SystemTableScan extends AbstractTable implements ForeignTable {
  /** The last column, which no star lists. */
  private static final Field TABLE_OID = new Field("tableoid", ObjectIdValues.TYPE, false);

  private final SystemTable table;
  private final List<Field> fields;
  private final CatalogSnapshot catalog;

  public SystemTableScan(SystemTable table, CatalogSnapshot catalog) {
    this.table = table;
    this.catalog = catalog;
    this.fields = Stream.concat(table.fields().stream(), Stream.of(TABLE_OID)).toList();
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return factory.createStructType(
        fields.stream()
            .map(field -> ObjectIdValues.toCalcite(factory, field.type(), field.nullable()))
            .toList(),
        fields.stream().map(Field::name).toList());
  }

  @Override
  public RowSource scan(List<Integer> columns, List<Expr.InSet> hints) {
    // A sub-query may open it once for each outer row.
    Supplier<List<VectorBlock>> blocks = Suppliers.memoize(() -> rows(hints).blocks(columns));
    return new RowSource() {
      @Override
      public String description() {
        return "Scan " + table.schema() + "." + table.name();
      }

      @Override
      public BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
        return BoxedRows.stream(blocks.get());
      }
    };
  }

  private CatalogRows rows(List<Expr.InSet> hints) {
    CatalogRows rows = new CatalogRows(fields, hints);
    if (table.schema().equals(SystemTable.PG_CATALOG)) {
      new PostgresCatalogRows(catalog, rows).fill(table.name());
    } else {
      new InformationSchemaRows(catalog, rows).fill(table.name());
    }
    rows.setAll(TABLE_OID.name(), table.oid());
    return rows;
  }
}
