package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A statement's parameters. Once it has its value, each is a literal. Before that it has no type,
 * like NULL, and what it meets is noted for JDBC's metadata.
 */
final class StatementParameters {
  private final TermFactory terms;
  private final @Nullable List<Expr.Literal> values;
  private final @Nullable DataType[] types;
  private final Map<Expr.Literal, Integer> firstWithValue = new HashMap<>();

  /** Stand-ins are equal, so that GROUP BY x + ? matches the select list's x + ?. */
  private final Map<RexNode, Integer> standIns = new IdentityHashMap<>();

  /** Those taken for timestamps only because they are computed with like one. */
  private final BitSet guessed = new BitSet();

  private int standInsMade;

  StatementParameters(TermFactory terms, int count, @Nullable List<Expr.Literal> values) {
    if (values != null && values.size() != count) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "The query has " + count + " parameters, but " + values.size() + " were given.");
    }
    this.terms = terms;
    this.values = values;
    this.types = new DataType[count];
  }

  /** Text for one that met nothing. */
  List<DataType> types() {
    return Arrays.stream(types).map(type -> type == null ? DataType.TEXT : type).toList();
  }

  RexNode bind(SqlDynamicParam parameter) {
    if (values == null) {
      RexNode standIn = unknown();
      standIns.put(standIn, parameter.getIndex());
      return standIn;
    }
    Expr.Literal value = values.get(parameter.getIndex());
    RexNode literal =
        value.value() == null ? terms.nullOf(terms.type(DataType.NULL)) : terms.literal(value);
    return literal != null
        ? literal
        : new RexDynamicParam(
            terms.type(value.type()),
            firstWithValue.computeIfAbsent(value, key -> parameter.getIndex()));
  }

  /** A value whose type will be known only with the parameters' values. */
  RexNode unknown() {
    standInsMade++;
    return new RexDynamicParam(terms.type(DataType.NULL), 0);
  }

  /** Grows while an expression that waits for a value is bound. */
  int standInsMade() {
    return standInsMade;
  }

  boolean isStandIn(RexNode value) {
    return values == null && value instanceof RexDynamicParam;
  }

  /** Gives a NULL or a stand-in a type. */
  RexNode typed(RexNode untyped, RelDataType type) {
    if (!isStandIn(untyped)) {
      return terms.convert(untyped, type);
    }
    RexNode typed = new RexDynamicParam(terms.nullable(type), 0);
    Integer index = standIns.get(untyped);
    if (index != null && type.getSqlTypeName() != SqlTypeName.NULL) {
      types[index] = TypeMapping.toEngine(type);
      standIns.put(typed, index);
    }
    return typed;
  }

  /** As {@link #typed}, for one that {@link #meetsInstant} may yet make an instant. */
  RexNode asTimestamp(RexNode untyped) {
    Integer index = standIns.get(untyped);
    if (index != null) {
      guessed.set(index);
    }
    return typed(untyped, terms.type(DataType.ticks(Kind.TIMESTAMP, 6)));
  }

  /** In {@code zoned >= date_trunc('hour', ?)} the parameter is an instant too. */
  void meetsInstant(RexNode value) {
    if (guessed.isEmpty() || TermFactory.kindOf(value) != Kind.TIMESTAMP) {
      return;
    }
    Integer index = standIns.get(value);
    if (index != null && guessed.get(index)) {
      types[index] = DataType.ticks(Kind.TIMESTAMP_TZ, 6);
    } else if (value instanceof RexCall call) {
      call.getOperands().forEach(this::meetsInstant);
    }
  }
}
