package io.winnow.engine.internal.expr;

import io.winnow.core.internal.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scalar expression over the columns of a block. Equal expressions have equal values, and
 * parameters have been replaced by literals.
 */
public sealed interface Expr {

  DataType type();

  default List<Expr> operands() {
    return List.of();
  }

  default Expr withOperands(List<Expr> operands) {
    return this;
  }

  record ColumnRef(int index, DataType type) implements Expr {}

  /** A boxed value, or NULL. */
  record Literal(@Nullable Object value, DataType type) implements Expr {}

  /** A function that the engine has; {@link Op} gives each one's operands. */
  record Call(Op op, List<Expr> operands, DataType type) implements Expr {
    public Call {
      operands = List.copyOf(operands);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Call(op, operands, type);
    }
  }

  /** A function that the engine lacks, called row by row. */
  record Foreign(RowFunction function, List<Expr> operands, DataType type) implements Expr {
    public Foreign {
      operands = List.copyOf(operands);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Foreign(function, operands, type);
    }
  }

  /**
   * Whether the operand is in a set of its own type; NULL when the operand is. Every comparison
   * with a constant, BETWEEN and IN is reduced to this.
   */
  record InSet(Expr operand, ValueSet values) implements Expr {
    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new InSet(operands.get(0), values);
    }
  }

  /** Whether the operand may be among a join's build keys; NULL when the operand is. */
  record InKeys(Expr operand, KeySet keys) implements Expr {
    @Override
    public DataType type() {
      return DataType.BOOLEAN;
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new InKeys(operands.get(0), keys);
    }
  }
}
