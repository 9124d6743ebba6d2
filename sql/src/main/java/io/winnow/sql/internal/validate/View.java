package io.winnow.sql.internal.validate;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;

/** A model's view, in Winnow's dialect. Calcite's own views are parsed through its JDBC driver. */
public final class View extends AbstractTable implements TranslatableTable {
  private final String name;
  private final String sql;
  private final List<String> path;
  private final CalciteSchema root;

  /** Each query has its own factory, so this remembers the type for one query and no longer. */
  private final Map<RelDataTypeFactory, Optional<RelDataType>> rowTypes =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * @param path the schema in which its names are looked up
   */
  public View(String name, String sql, List<String> path, CalciteSchema root) {
    this.name = name;
    this.sql = sql;
    this.path = path;
    this.root = root;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    Optional<RelDataType> known = rowTypes.putIfAbsent(factory, Optional.empty());
    if (known != null) {
      return known.orElseThrow(
          () -> new WinnowException(SqlState.INVALID_QUERY, "It refers to itself."));
    }
    try {
      RelDataType type = new SqlCompiler(root, factory).rowType(sql, path);
      rowTypes.put(factory, Optional.of(type));
      return type;
    } catch (WinnowException e) {
      rowTypes.remove(factory);
      throw new WinnowException(e.state(), "In view \"" + name + "\": " + e.getMessage(), e);
    }
  }

  @Override
  public Schema.TableType getJdbcTableType() {
    return Schema.TableType.VIEW;
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    RelNode rows = context.expandView(table.getRowType(), sql, path, null).project();
    return LogicalProject.create(
        rows,
        List.of(),
        rows.getCluster().getRexBuilder().identityProjects(rows.getRowType()),
        table.getRowType().getFieldNames(),
        Set.of());
  }
}
