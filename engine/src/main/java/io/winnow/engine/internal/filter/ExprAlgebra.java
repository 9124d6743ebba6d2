package io.winnow.engine.internal.filter;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.predicates.LeafAlgebra;
import io.winnow.predicates.PredicateTree;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How the engine's leaves are negated and merged. */
final class ExprAlgebra implements LeafAlgebra<Expr> {
  static final ExprAlgebra INSTANCE = new ExprAlgebra();

  private ExprAlgebra() {}

  /** The comparison that is TRUE where this one is FALSE, or null if it is no comparison. */
  static @Nullable Op opposite(Op op) {
    return switch (op) {
      case EQUAL -> Op.NOT_EQUAL;
      case NOT_EQUAL -> Op.EQUAL;
      case LESS -> Op.GREATER_OR_EQUAL;
      case LESS_OR_EQUAL -> Op.GREATER;
      case GREATER -> Op.LESS_OR_EQUAL;
      case GREATER_OR_EQUAL -> Op.LESS;
      default -> null;
    };
  }

  /** The comparison with its operands swapped. */
  static Op mirrored(Op op) {
    return switch (op) {
      case LESS -> Op.GREATER;
      case LESS_OR_EQUAL -> Op.GREATER_OR_EQUAL;
      case GREATER -> Op.LESS;
      case GREATER_OR_EQUAL -> Op.LESS_OR_EQUAL;
      default -> op;
    };
  }

  /** The leaf as a tree. An empty set passes nothing, but stays if its operand can fail. */
  static PredicateTree<Expr> toTree(Expr leaf) {
    boolean passesNothing =
        leaf instanceof Expr.InSet set
            && set.values().ranges().isEmpty()
            && (set.operand() instanceof Expr.ColumnRef || !Evaluators.canFail(leaf));
    return passesNothing ? PredicateTree.constant(false) : PredicateTree.leaf(leaf);
  }

  @Override
  public Expr negate(Expr leaf) {
    if (leaf instanceof Expr.InSet set) {
      return new Expr.InSet(set.operand(), set.values().complement());
    }
    Op opposite = leaf instanceof Expr.Call call ? opposite(call.op()) : null;
    return opposite == null
        ? Exprs.test(Op.NOT, leaf)
        : new Expr.Call(opposite, leaf.operands(), DataType.BOOLEAN);
  }

  @Override
  public @Nullable Object subject(Expr leaf) {
    return leaf instanceof Expr.InSet set ? set.operand() : null;
  }

  @Override
  public PredicateTree<Expr> allOf(List<Expr> leaves) {
    return merge(leaves, ValueSet::intersection);
  }

  @Override
  public PredicateTree<Expr> anyOf(List<Expr> leaves) {
    return merge(leaves, ValueSet::union);
  }

  private static PredicateTree<Expr> merge(
      List<Expr> leaves, Function<List<ValueSet>, ValueSet> operation) {
    List<ValueSet> sets = leaves.stream().map(leaf -> ((Expr.InSet) leaf).values()).toList();
    return toTree(new Expr.InSet(((Expr.InSet) leaves.get(0)).operand(), operation.apply(sets)));
  }
}
