package io.winnow.engine.internal.function;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An expression in which one part stands in several places, as x does in {@code NULLIF(x, 0)}. Such
 * a part is computed once for a row, and only if the row needs it. Written out, nested parts would
 * double the expression at each level, and {@code random()} would have two values.
 */
public final class SharedParts implements BlockCall {
  /** A smaller part is written out, so that filters and joins can see into it. */
  private static final int MAX_REPEATED_NODES = 100;

  /** The last is the result. Each reads the call's operands, and then the parts before it. */
  private final List<Expr> parts;

  private final List<DataType> operandTypes;
  private final boolean isDeterministic;
  private @Nullable List<Evaluator> evaluators;

  private SharedParts(List<Expr> parts, List<DataType> operandTypes) {
    this.parts = parts;
    this.operandTypes = operandTypes;
    this.isDeterministic = parts.stream().allMatch(Exprs::isDeterministic);
  }

  /** The expression as a plain tree. Parts count as one where they are the same instance. */
  public static Expr toTree(Expr expr) {
    if (!Exprs.isLargerThan(expr, MAX_REPEATED_NODES) && Exprs.isDeterministic(expr)) {
      return expr;
    }
    return new Finder().toTree(expr);
  }

  @Override
  public Evaluator evaluator(List<Evaluator> operands, DataType type) {
    return (block, rows, count, workspace) -> {
      List<Column> columns = new ArrayList<>();
      operands.forEach(operand -> columns.add(operand.evaluate(block, rows, count, workspace)));
      return result(columns, count);
    };
  }

  @Override
  public @Nullable Object apply(@Nullable Object[] arguments) {
    List<Column> columns = new ArrayList<>();
    for (DataType type : operandTypes) {
      columns.add(VectorBuilder.of(type, Collections.singletonList(arguments[columns.size()])));
    }
    return result(columns, 1).get(0);
  }

  /** Adds the parts to the operands' columns. */
  private Vector result(List<Column> columns, int count) {
    Block block = new Columns(count, columns);
    List<Evaluator> compiled = evaluators();
    for (int i = 0; i < parts.size(); i++) {
      columns.add(new PartColumn(parts.get(i).type(), compiled.get(i), block));
    }
    return columns.get(columns.size() - 1).toVector();
  }

  private synchronized List<Evaluator> evaluators() {
    if (evaluators == null) {
      evaluators = parts.stream().map(Evaluators::compile).toList();
    }
    return evaluators;
  }

  @Override
  public boolean isDeterministic() {
    return isDeterministic;
  }

  @Override
  public int nodes() {
    return MAX_REPEATED_NODES + 1;
  }

  @Override
  public String toSql(List<String> operands) {
    return "EXPRESSION(" + String.join(", ", operands) + ")";
  }

  private record Columns(int rowCount, List<Column> columns) implements Block {
    @Override
    public Column column(int index) {
      return columns.get(index);
    }
  }

  /** Remembers, for each row that was asked for, where its value lies. */
  private static final class PartColumn implements Column {
    private final DataType type;
    private final Evaluator evaluator;
    private final Block block;
    private final @Nullable Vector[] sources;
    private final int[] positions;
    private @Nullable Vector whole;

    PartColumn(DataType type, Evaluator evaluator, Block block) {
      this.type = type;
      this.evaluator = evaluator;
      this.block = block;
      this.sources = new Vector[block.rowCount()];
      this.positions = new int[block.rowCount()];
    }

    @Override
    public Vector gather(int[] rows, int count) {
      if (whole == null) {
        compute(Arrays.stream(rows, 0, count).filter(row -> sources[row] == null).toArray());
      }
      if (whole != null) {
        return whole.gather(rows, count);
      }
      VectorBuilder values = new VectorBuilder(type, count);
      for (int i = 0; i < count; i++) {
        values.appendFrom(requireNonNull(sources[rows[i]]), positions[rows[i]]);
      }
      return values.build();
    }

    private void compute(int[] rows) {
      if (rows.length > 0) {
        Vector values = evaluator.evaluate(block, rows, rows.length);
        whole = rows.length == size() ? values : null;
        for (int i = 0; i < rows.length; i++) {
          sources[rows[i]] = values;
          positions[rows[i]] = i;
        }
      }
    }

    @Override
    public Vector toVector() {
      return whole != null ? whole : gather(IntStream.range(0, size()).toArray(), size());
    }

    @Override
    public long @Nullable [] validity() {
      return toVector().validity();
    }

    @Override
    public DataType type() {
      return type;
    }

    @Override
    public int size() {
      return block.rowCount();
    }
  }

  /** Visits each instance once. */
  private static final class Finder {
    private final IdentityHashMap<Expr, Boolean> isRepeated = new IdentityHashMap<>();
    private final Map<Expr.ColumnRef, Expr> operands = new LinkedHashMap<>();
    private final IdentityHashMap<Expr, Expr> rewritten = new IdentityHashMap<>();
    private final List<Expr> parts = new ArrayList<>();
    private boolean hasRepeats;

    Expr toTree(Expr expr) {
      visit(expr);
      if (!hasRepeats) {
        return expr;
      }
      Expr result = rewrite(expr);
      if (parts.isEmpty()) {
        return expr;
      }
      parts.add(result);
      return new Expr.Foreign(
          new SharedParts(parts, operands.keySet().stream().map(Expr::type).toList()),
          List.copyOf(operands.keySet()),
          expr.type());
    }

    private void visit(Expr expr) {
      if (expr instanceof Expr.ColumnRef column) {
        operands.computeIfAbsent(
            column, first -> new Expr.ColumnRef(operands.size(), first.type()));
      } else if (expr instanceof Expr.Literal) {
        return;
      } else if (isPredicateOfLeaves(expr) || isRepeated.putIfAbsent(expr, false) == null) {
        expr.operands().forEach(this::visit);
      } else {
        isRepeated.put(expr, true);
        hasRepeats = true;
      }
    }

    /** A long condition is made of these, and need not pay for remembering each. */
    private static boolean isPredicateOfLeaves(Expr expr) {
      return expr instanceof Expr.Call call
          && call.operands().size() == 2
          && call.operands().get(0) instanceof Expr.ColumnRef
          && call.operands().get(1) instanceof Expr.Literal;
    }

    private Expr rewrite(Expr expr) {
      Expr result = expr instanceof Expr.ColumnRef ? operands.get(expr) : rewritten.get(expr);
      if (result == null) {
        List<Expr> inner = new ArrayList<>();
        for (Expr operand : expr.operands()) {
          inner.add(rewrite(operand));
        }
        result = expr.withOperands(inner);
        if (isRepeated.getOrDefault(expr, false)
            && (Exprs.isLargerThan(result, MAX_REPEATED_NODES) || !Exprs.isDeterministic(result))) {
          parts.add(result);
          result = new Expr.ColumnRef(operands.size() + parts.size() - 1, expr.type());
        }
        rewritten.put(expr, result);
      }
      return result;
    }
  }
}
