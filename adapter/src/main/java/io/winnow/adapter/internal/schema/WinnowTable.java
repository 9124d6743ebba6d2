package io.winnow.adapter.internal.schema;

import com.google.common.base.Suppliers;
import io.winnow.adapter.internal.host.EngineTable;
import io.winnow.adapter.internal.host.WinnowTableScan;
import io.winnow.adapter.internal.option.Options;
import io.winnow.adapter.internal.rex.FunctionCompiler;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.table.Table;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.schema.ExtensibleTable;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * A file or a folder of files as a Calcite table. Nothing is opened until its columns are needed.
 */
public final class WinnowTable extends AbstractTable
    implements TranslatableTable, ExtensibleTable, EngineTable {
  /** A table's columns are no longer those that a query was checked against. */
  public static final class ChangedException extends WinnowException {
    private static final long serialVersionUID = 1;

    ChangedException(String table) {
      super(
          SqlState.INVALID_QUERY,
          "The columns of table \"" + table + "\" have changed. Prepare the query again.");
    }
  }

  private final WinnowSchema schema;
  private final String name;
  private final boolean hasFileName;
  private final Supplier<Table> asPlanned;

  WinnowTable(WinnowSchema schema, String name) {
    this.schema = schema;
    this.name = name;
    this.hasFileName = false;
    this.asPlanned = Suppliers.memoize(this::open);
  }

  private WinnowTable(WinnowTable plain) {
    this.schema = plain.schema;
    this.name = plain.name;
    this.hasFileName = true;
    this.asPlanned = () -> plain.asPlanned().withFileName();
  }

  /** The same table, with the hidden column {@code filename} after its own unless it has one. */
  public WinnowTable withFileName() {
    return new WinnowTable(this);
  }

  /**
   * Calcite has no hidden columns, so there a query asks for it: {@code t EXTEND (filename
   * VARCHAR)}.
   */
  @Override
  public WinnowTable extend(List<RelDataTypeField> fields) {
    for (RelDataTypeField field : fields) {
      if (!field.getName().equalsIgnoreCase("filename")
          || !SqlTypeUtil.isCharacter(field.getType())) {
        throw new WinnowException(
            SqlState.UNKNOWN_COLUMN,
            "EXTEND can add only (filename VARCHAR) to table \"" + name + "\".");
      }
    }
    return withFileName();
  }

  @Override
  public int getExtendedColumnOffset() {
    return asPlanned().fields().size();
  }

  String name() {
    return name;
  }

  @Override
  public FunctionCompiler compiler() {
    return schema.compiler();
  }

  @Override
  public Options options() {
    return schema.options();
  }

  @Override
  public Table asPlanned() {
    return asPlanned.get();
  }

  /** The files as they are now. Throws {@link ChangedException} if their columns differ. */
  @Override
  public Table current() {
    Table table = open();
    if (table != asPlanned() && !table.fields().equals(asPlanned().fields())) {
      throw new ChangedException(name);
    }
    return table;
  }

  private Table open() {
    Table table = schema.catalog().table(name);
    if (table == null) {
      LeftOutFile leftOut = schema.catalog().leftOutTables().get(name);
      if (leftOut != null) {
        throw new WinnowException(
            SqlState.UNKNOWN_TABLE, "Object '" + name + "' not found. " + leftOut.message());
      }
      throw new WinnowException(
          SqlState.UNKNOWN_TABLE, "The files of table \"" + name + "\" are gone.");
    }
    return hasFileName ? table.withFileName() : table;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return TypeMapping.rowType(factory, asPlanned().fields());
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of((double) asPlanned().rowCount(), List.of());
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    return new WinnowTableScan(context.getCluster(), table);
  }
}
