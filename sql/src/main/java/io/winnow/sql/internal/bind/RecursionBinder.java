package io.winnow.sql.internal.bind;

import com.google.common.collect.ImmutableList;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.RelOptTableImpl;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Spool;
import org.apache.calcite.rel.logical.LogicalRepeatUnion;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.logical.LogicalTableSpool;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.impl.ListTransientTable;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Binds the last term of a UNION under WITH RECURSIVE, which may read the rows of the round before.
 */
final class RecursionBinder {
  private static final int DECIMAL_DIGITS = 38;

  /** A wider column can widen another in the next round. */
  private static final int MAX_WIDENINGS = 3;

  private final SqlCall union;
  private final BoundQuery seed;
  private final ImmutableList<String> tableName;
  private final Scope scope;
  private List<RelDataType> types;
  private @Nullable RelOptTable table;

  RecursionBinder(SqlCall union, BoundQuery seed, String name, Scope scope) {
    this.union = union;
    this.seed = seed;
    // The engine knows a working table by its name, and an inner WITH may use the same one.
    this.tableName =
        ImmutableList.of(
            name, scope.algebra().cluster().createCorrel().getName().replace("$cor", ""));
    this.scope = scope;
    this.types = IntStream.range(0, seed.width()).mapToObj(i -> roomy(seed.type(i))).toList();
  }

  /** A sum or a product in the recursive term would otherwise need one more digit each time. */
  private RelDataType roomy(RelDataType type) {
    DataType ours = TypeMapping.toEngine(type);
    return ours.kind() == Kind.DECIMAL
        ? scope
            .terms()
            .type(DataType.decimal(Math.max(DECIMAL_DIGITS, ours.precision()), ours.scale()))
        : scope.terms().plain(type);
  }

  BoundQuery workingTable() {
    AlgebraFactory algebra = scope.algebra();
    if (table == null) {
      RelDataType rowType = algebra.rowType(types, seed.names());
      table =
          RelOptTableImpl.create(
              null, rowType, new ListTransientTable(tableName.get(0), rowType), tableName);
    }
    return new BoundQuery(
        new LogicalTableScan(algebra.cluster(), algebra.traits(), List.of(), table), seed.names());
  }

  /**
   * @param terms all but the last
   */
  BoundQuery bind(List<BoundQuery> terms) {
    SqlNode last = Util.last(union.getOperandList());
    for (int widenings = 0; ; widenings++) {
      BoundQuery step = QueryBinder.bind(last, scope);
      RelOptTable working = table;
      if (working == null) {
        return QueryBinder.setOperation(
            union, Stream.concat(terms.stream(), Stream.of(step)).toList(), scope);
      }
      RelNode next = QueryBinder.conform(union, List.of(workingTable(), step), scope).get(1);
      List<RelDataType> needed =
          IntStream.range(0, types.size())
              .mapToObj(i -> widened(types.get(i), AlgebraFactory.column(next, i).getType()))
              .toList();
      if (needed.equals(types) || widenings == MAX_WIDENINGS) {
        boolean all = ((SqlSetOperator) union.getOperator()).isAll();
        return new BoundQuery(
            LogicalRepeatUnion.create(
                spool(seed.rel(), working), spool(next, working), all, working),
            seed.names());
      }
      types = needed;
      table = null;
    }
  }

  /** A product adds fraction digits in every round, so it gets all that a product may keep. */
  private RelDataType widened(RelDataType type, RelDataType needed) {
    DataType before = TypeMapping.toEngine(type);
    DataType after = TypeMapping.toEngine(needed);
    if (before.kind() != Kind.DECIMAL || after.kind() != Kind.DECIMAL) {
      return after.kind() == Kind.DECIMAL
          ? scope.terms().type(DataType.decimal(DECIMAL_DIGITS, after.scale()))
          : scope.terms().plain(needed);
    }
    return after.scale() > before.scale()
        ? scope.terms().type(DataType.decimal(before.precision(), Math.max(18, after.scale())))
        : type;
  }

  private RelNode spool(RelNode input, RelOptTable working) {
    AlgebraFactory algebra = scope.algebra();
    List<RexNode> values =
        IntStream.range(0, types.size())
            .mapToObj(i -> scope.terms().cast(AlgebraFactory.column(input, i), types.get(i)))
            .toList();
    return new LogicalTableSpool(
        algebra.cluster(),
        algebra.traits(),
        algebra.project(input, values, seed.names(), Set.of()),
        Spool.Type.LAZY,
        Spool.Type.LAZY,
        working);
  }
}
