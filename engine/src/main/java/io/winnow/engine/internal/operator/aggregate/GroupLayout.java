package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.function.aggregate.Accumulator;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.function.aggregate.CollectingAccumulator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * What a grouping's rows hold.
 *
 * @param keyTypes of its results; with grouping sets, the first key is the set's number
 * @param stateTypes for each call
 * @param collecting the calls whose states grow with the rows
 */
record GroupLayout(
    List<DataType> keyTypes,
    List<AggregateCall> calls,
    List<List<DataType>> stateTypes,
    BitSet collecting) {
  static GroupLayout of(
      List<DataType> keyTypes, List<AggregateCall> calls, MemoryReservation memory) {
    List<List<DataType>> stateTypes = new ArrayList<>();
    BitSet collecting = new BitSet();
    for (AggregateCall call : calls) {
      Accumulator sample = AggregateRegistry.newAccumulator(call, memory);
      collecting.set(stateTypes.size(), sample instanceof CollectingAccumulator);
      stateTypes.add(sample.stateTypes());
    }
    return new GroupLayout(keyTypes, calls, stateTypes, collecting);
  }

  boolean collects(int call) {
    return collecting.get(call);
  }
}
