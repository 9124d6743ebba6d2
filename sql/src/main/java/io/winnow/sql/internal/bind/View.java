package io.winnow.sql.internal.bind;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.sql.internal.catalog.SystemCatalog;
import io.winnow.sql.internal.parse.ParsedStatement;
import io.winnow.sql.internal.parse.StatementParser;
import java.util.List;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/** A model's view, in Winnow's dialect. Calcite's own views are parsed through its JDBC driver. */
public final class View extends AbstractTable {
  private final String name;
  private final String sql;
  private final List<String> path;
  private final CalciteSchema root;
  private final SystemCatalog system;

  /**
   * @param path the schema in which its names are looked up
   */
  public View(
      String name, String sql, List<String> path, CalciteSchema root, SystemCatalog system) {
    this.name = name;
    this.sql = sql;
    this.path = path;
    this.root = root;
    this.system = system;
  }

  public String sql() {
    return sql;
  }

  BoundQuery bind(Compilation compilation) {
    try {
      ParsedStatement statement =
          StatementParser.parse(sql, compilation.dialect(), compilation.cancellation());
      if (statement.parameterCount() > 0) {
        throw new WinnowException(SqlState.INVALID_QUERY, "A view cannot have parameters.");
      }
      return SqlCompiler.bind(statement, path, compilation);
    } catch (WinnowException e) {
      throw new WinnowException(e.state(), "In view \"" + name + "\": " + e.getMessage(), e);
    }
  }

  /** A table's columns, unlike a query's, must differ in their names. */
  static List<String> uniqueNames(BoundQuery rows) {
    return SqlValidatorUtil.uniquify(rows.names(), true);
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    Compilation compilation =
        new Compilation(root, system, factory, 0, List.of(), null, Cancellation.withoutTimeout());
    BoundQuery rows = compilation.catalog().view(this, compilation);
    return factory.createStructType(
        RelOptUtil.getFieldTypeList(rows.rel().getRowType()), uniqueNames(rows));
  }

  @Override
  public Schema.TableType getJdbcTableType() {
    return Schema.TableType.VIEW;
  }
}
