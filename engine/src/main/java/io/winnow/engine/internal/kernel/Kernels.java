package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the kernel for a leaf. */
public final class Kernels {
  private static final LeafPredicate IS_TRUE =
      new NumberSetPredicate(
          new ValueSet(DataType.BOOLEAN, List.of(new ValueSet.Range(true, true, true, true))));

  private Kernels() {}

  /** Takes any BOOLEAN expression; one with no kernel of its own goes through the evaluator. */
  public static CompiledLeaf compile(Expr written) {
    Expr leaf = KeySet.resolve(written);
    CompiledLeaf compiled = specialise(leaf, false);
    if (compiled == null) {
      compiled = new GeneralLeaf(new KernelOperand(leaf));
    }
    BitSet columns = new BitSet();
    Exprs.collectColumns(leaf, columns);
    return columns.cardinality() == 1 && Exprs.isDeterministic(leaf)
        ? new DictionaryLeaf(leaf, columns.nextSetBit(0), compiled)
        : compiled;
  }

  static boolean isFlat(Kind kind) {
    return !kind.isNested() && kind != Kind.OTHER && kind != Kind.NULL;
  }

  private static @Nullable CompiledLeaf specialise(Expr leaf, boolean negated) {
    if (leaf instanceof Expr.InSet in && isFlat(in.operand().type().kind())) {
      Kind kind = in.operand().type().kind();
      if (kind == Kind.BOOLEAN && in.operand() instanceof Expr.ColumnRef column) {
        return TruthColumnLeaf.of(column, in.values(), negated);
      }
      return kind == Kind.TEXT || kind == Kind.BINARY
          ? BytesLeaves.ofSet(in, negated)
          : PredicateLeaf.of(in.operand(), new NumberSetPredicate(in.values()), negated);
    }
    if (leaf instanceof Expr.InKeys in) {
      return PredicateLeaf.of(in.operand(), new JoinKeysPredicate(in.keys()), negated);
    }
    if (leaf instanceof Expr.ColumnRef || Exprs.isCall(leaf, Op.FIELD)) {
      return PredicateLeaf.of(leaf, IS_TRUE, negated);
    }
    if (!(leaf instanceof Expr.Call call)) {
      return null;
    }
    List<Expr> operands = call.operands();
    return switch (call.op()) {
      case NOT -> specialise(operands.get(0), !negated);
      case IS_NULL -> new NullLeaf(new KernelOperand(operands.get(0)), !negated);
      case EQUAL -> comparison(operands.get(0), operands.get(1), true, negated);
      case NOT_EQUAL -> comparison(operands.get(0), operands.get(1), true, !negated);
      case LESS -> comparison(operands.get(0), operands.get(1), false, negated);
      case GREATER_OR_EQUAL -> comparison(operands.get(0), operands.get(1), false, !negated);
      case GREATER -> comparison(operands.get(1), operands.get(0), false, negated);
      case LESS_OR_EQUAL -> comparison(operands.get(1), operands.get(0), false, !negated);
      case LIKE, ILIKE, STARTS_WITH, ENDS_WITH, REGEXP_LIKE ->
          operands.get(0).type().kind() == Kind.TEXT ? BytesLeaves.ofPattern(call, negated) : null;
      default -> null;
    };
  }

  private static @Nullable CompiledLeaf comparison(
      Expr left, Expr right, boolean equal, boolean negated) {
    if (!ColumnComparisonPredicate.accepts(left.type(), right.type())) {
      return null;
    }
    List<KernelOperand> operands = List.of(new KernelOperand(left), new KernelOperand(right));
    return new PredicateLeaf(operands, new ColumnComparisonPredicate(equal), negated);
  }
}
