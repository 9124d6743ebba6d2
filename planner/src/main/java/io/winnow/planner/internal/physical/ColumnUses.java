package io.winnow.planner.internal.physical;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import io.winnow.planner.internal.logical.SharedRows;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** Which columns a query reads, in itself or in the shared queries that it reads. */
final class ColumnUses {
  private final BitSet read = new BitSet();
  private final Set<SharedRows> visited = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The columns of the readers of shared queries that were found. */
  private final BitSet ofKnownReaders = new BitSet();

  private boolean isRepeatable = true;

  ColumnUses(Relation query) {
    query.map(this::visit, this::visit);
  }

  boolean isRepeatable() {
    return isRepeatable;
  }

  boolean isRead(Expr.ColumnRef column) {
    return read.get(column.index());
  }

  /** The outputs that some reader needs. One in a sub-query that runs on its own may need any. */
  BitSet outputsRead(SharedRows rows) {
    BitSet outputs = new BitSet();
    for (Logical.Shared reader : rows.readers()) {
      for (int i = 0; i < reader.columns().size(); i++) {
        Expr.ColumnRef column = reader.columns().get(i);
        if (isRead(column) || !ofKnownReaders.get(column.index())) {
          outputs.set(i);
        }
      }
    }
    return outputs;
  }

  private Expr visit(Expr expr) {
    Exprs.collectColumns(expr, read);
    isRepeatable &= Exprs.isDeterministic(expr) && !Exprs.callsHost(expr);
    return expr;
  }

  private Logical visit(Logical node) {
    node.map(this::visit, this::visit);
    isRepeatable &=
        !(node instanceof Logical.ForeignScan
            || node instanceof Logical.Hosted
            || node instanceof Logical.Recursion
            || node instanceof Logical.WorkingTable);
    if (node instanceof Logical.Shared reader) {
      reader.columns().forEach(column -> ofKnownReaders.set(column.index()));
      if (visited.add(reader.rows())) {
        reader.rows().query().map(this::visit, this::visit);
      }
    }
    return node;
  }
}
