package io.winnow.sql.internal.bind;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** The rows that one query's expressions are computed for, which queries inside it may read. */
final class ScopeRows {
  private final NamedRows source;
  private final IntFunction<RelDataType> fieldType;
  private final ImmutableBitSet.Builder readInside = ImmutableBitSet.builder();
  private @Nullable CorrelationId variable;

  ScopeRows(NamedRows source) {
    this(source, index -> source.rel().getRowType().getFieldList().get(index).getType());
  }

  /** For a join's condition, whose rows are not yet an operator's. */
  ScopeRows(NamedRows source, IntFunction<RelDataType> fieldType) {
    this.source = source;
    this.fieldType = fieldType;
  }

  NamedRows source() {
    return source;
  }

  RelDataType type(int field) {
    return fieldType.apply(field);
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
