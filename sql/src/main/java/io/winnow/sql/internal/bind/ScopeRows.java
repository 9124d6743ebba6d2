package io.winnow.sql.internal.bind;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** The rows that one query's expressions are computed for, which queries inside it may read. */
final class ScopeRows {
  private final NamedRows source;
  private final List<RelNode> sides;
  private final ImmutableBitSet.Builder readInside = ImmutableBitSet.builder();
  private @Nullable CorrelationId variable;

  ScopeRows(NamedRows source) {
    this(source, List.of(source.rel()));
  }

  /** For a join's condition, whose rows are not yet an operator's. */
  ScopeRows(NamedRows source, List<RelNode> sides) {
    this.source = source;
    this.sides = sides;
  }

  NamedRows source() {
    return source;
  }

  /** One, or a join's two. */
  List<RelNode> sides() {
    return sides;
  }

  RelDataType type(int field) {
    List<RelDataTypeField> first = sides.get(0).getRowType().getFieldList();
    return (field < first.size()
            ? first.get(field)
            : sides.get(1).getRowType().getFieldList().get(field - first.size()))
        .getType();
  }

  /** Empty until a query inside has read them. */
  Set<CorrelationId> variables() {
    return variable == null ? Set.of() : Set.of(variable);
  }

  ImmutableBitSet columnsReadInside() {
    return readInside.buildAndReset();
  }

  /**
   * A field of the current row, for a query inside. Under grouping the row is a group's, whose
   * later fields are not yet known, so the variable's type goes only as far as this one.
   */
  RexNode readInside(int field, RelDataType type, Compilation compilation) {
    AlgebraFactory algebra = compilation.algebra();
    TermFactory terms = compilation.terms();
    if (variable == null) {
      variable = algebra.cluster().createCorrel();
    }
    readInside.set(field);
    RelDataType row =
        algebra.rowType(Collections.nCopies(field + 1, terms.nullable(type)), List.of());
    return terms.field(terms.builder().makeCorrel(row, variable), field);
  }
}
