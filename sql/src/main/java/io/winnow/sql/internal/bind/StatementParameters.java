package io.winnow.sql.internal.bind;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.sql.internal.catalog.ObjectIdValues;
import io.winnow.sql.internal.parse.StatementException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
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
  /** Types that do not meet, and text misread beside a guessed type, may fit the real values. */
  private static final Set<SqlState> TYPING_ERRORS =
      Set.of(SqlState.TYPE_MISMATCH, SqlState.INVALID_DATETIME, SqlState.INVALID_TEXT);

  private final TermFactory terms;
  private final @Nullable List<Expr.Literal> values;
  private final @Nullable DataType[] types;
  private final List<DataType> declaredTypes;
  private final Map<Expr.Literal, Integer> firstWithValue = new HashMap<>();

  /** Stand-ins are equal, so that GROUP BY x + ? matches the select list's x + ?. */
  private final IdentityHashMap<RexNode, Integer> standIns = new IdentityHashMap<>();

  /** Those taken for timestamps only because they are computed with like one. */
  private final BitSet guessed = new BitSet();

  private final InstantParameters instants = new InstantParameters();

  /** Those whose values, and not only their types, have gone into the algebra. */
  private final BitSet fixed = new BitSet();

  private int standInsMade;

  StatementParameters(
      TermFactory terms,
      int count,
      List<DataType> declaredTypes,
      @Nullable List<Expr.Literal> values) {
    if (values != null && values.size() != count) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "The query has " + count + " parameters, but " + values.size() + " were given.");
    }
    this.terms = terms;
    this.values = values;
    this.types = new DataType[count];
    this.declaredTypes = declaredTypes;
  }

  /** Text for one that met nothing. */
  List<DataType> types() {
    instants.settle(InstantParameters.Mark.START);
    return IntStream.range(0, types.length)
        .mapToObj(
            i ->
                guessed.get(i) && instants.contains(i)
                    ? DataType.ticks(Kind.TIMESTAMP_TZ, 6)
                    : Objects.requireNonNullElse(types[i], DataType.TEXT))
        .toList();
  }

  /** The positions of those for which a JDBC Timestamp means its instant. */
  Set<Integer> instantPositions() {
    instants.settle(InstantParameters.Mark.START);
    Set<Integer> positions = new HashSet<>();
    for (int i = 0; i < types.length; i++) {
      DataType type = types[i];
      Kind kind = type == null || guessed.get(i) ? Kind.NULL : type.kind();
      if (kind == Kind.TIMESTAMP_TZ
          || (instants.contains(i) && (kind == Kind.NULL || kind == Kind.DURATION))) {
        positions.add(i);
      }
    }
    return positions;
  }

  /** Whether there are parameters, and no values for them yet. */
  boolean awaitValues() {
    return values == null && types.length > 0;
  }

  /** Binds an expression while they do, and learns from it what they meet. */
  RexNode describe(Supplier<RexNode> binding) {
    InstantParameters.Mark start = instants.mark();
    int standInsBefore = standInsMade;
    RexNode value;
    try {
      value = binding.get();
    } catch (StatementException e) {
      if (!TYPING_ERRORS.contains(e.state()) || standInsMade == standInsBefore) {
        throw e;
      }
      value = unknown();
    }
    if (standInsMade == standInsBefore) {
      instants.see(TermFactory.kindOf(value));
    }
    instants.settle(start);
    return value;
  }

  RexNode bind(SqlDynamicParam parameter) {
    int index = parameter.getIndex();
    if (values == null
        && index < declaredTypes.size()
        && declaredTypes.get(index).kind() != Kind.NULL) {
      types[index] = declaredTypes.get(index);
      return new RexDynamicParam(terms.type(declaredTypes.get(index)), 0);
    } else if (values == null) {
      RexNode standIn = unknown();
      standIns.put(standIn, parameter.getIndex());
      instants.add(parameter.getIndex());
      return standIn;
    }
    fixed.set(parameter.getIndex());
    Expr.Literal value = values.get(parameter.getIndex());
    RexNode literal =
        value.value() == null ? terms.nullOf(terms.type(DataType.NULL)) : terms.literal(value);
    return literal != null
        ? literal
        : new RexDynamicParam(
            terms.type(value.type()),
            firstWithValue.computeIfAbsent(value, key -> parameter.getIndex()));
  }

  /**
   * A reference that serves any value of the parameter's type. Null for NULL and for text, which
   * take the type of what they meet.
   */
  @Nullable RexNode leaveOpen(SqlDynamicParam parameter) {
    Expr.Literal value = values == null ? null : values.get(parameter.getIndex());
    return value == null || value.value() == null || value.type().kind() == Kind.TEXT
        ? null
        : new RexDynamicParam(terms.type(value.type()), parameter.getIndex());
  }

  /** Whether what has been bound also holds for other values. */
  Predicate<List<Expr.Literal>> servesValues() {
    List<Expr.Literal> bound = values == null ? List.of() : List.copyOf(values);
    BitSet read = fixed;
    return others ->
        others.size() == bound.size()
            && IntStream.range(0, bound.size())
                .allMatch(
                    i ->
                        (read.get(i) || others.get(i).value() == null)
                            ? others.get(i).equals(bound.get(i))
                            : others.get(i).type().equals(bound.get(i).type()));
  }

  /** A value whose type will be known only with the parameters' values. */
  private RexNode unknown() {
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
      types[index] = ObjectIdValues.described(type);
      standIns.put(typed, index);
    }
    return typed;
  }

  /** As {@link #typed}, for one that may yet prove to be an instant. */
  RexNode asTimestamp(RexNode untyped) {
    Integer index = standIns.get(untyped);
    if (index != null) {
      guessed.set(index);
    }
    return typed(untyped, terms.type(DataType.ticks(Kind.TIMESTAMP, 6)));
  }
}
