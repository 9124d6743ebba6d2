package io.winnow.engine.internal.expr;

import io.winnow.core.internal.type.DataType;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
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

  /**
   * A built-in function that no planner needs to recognise, by its name in the registry.
   *
   * @param occurrence 0, unless it gives another value at each call: then this sets the call apart
   *     from all others
   */
  record Named(String name, List<Expr> operands, DataType type, long occurrence) implements Expr {
    private static final AtomicLong OCCURRENCES = new AtomicLong();

    public Named {
      operands = List.copyOf(operands);
    }

    /** The same call, but equal to no other. */
    public Named anew() {
      return new Named(name, operands, type, OCCURRENCES.incrementAndGet());
    }

    @Override
    public Expr withOperands(List<Expr> operands) {
      return new Named(name, operands, type, occurrence);
    }
  }

  /** A function of the host's, called row by row. */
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
