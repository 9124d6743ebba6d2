package io.winnow.spark.internal.plan;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.spark.internal.files.ListedFile;
import io.winnow.spark.internal.filter.PredicateTranslator;
import io.winnow.spark.internal.filter.PredicateWeakener;
import io.winnow.spark.internal.read.ScanRequest;
import io.winnow.spark.internal.read.SparkColumns;
import io.winnow.store.internal.scan.FolderKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.filter.Predicate;

/** Finds the files whose {@code key=value} folders already fail the predicates. */
final class FolderPruner {
  private final ScanRequest request;
  private final List<DataType> types;
  private final Map<List<String>, Boolean> verdicts = new HashMap<>();
  private final Map<Set<String>, BlockFilter.Worker> filtersByKeys = new HashMap<>();

  FolderPruner(ScanRequest request) {
    this.request = request;
    this.types = request.columns().declaredTypes();
  }

  boolean mayMatch(ListedFile file) {
    return verdicts.computeIfAbsent(file.folders(), folders -> mayMatch(file.keys()));
  }

  private boolean mayMatch(List<FolderKey> keys) {
    SparkColumns columns = request.columns();
    Set<String> known = new HashSet<>();
    List<Vector> row = new ArrayList<>();
    for (DataType type : types) {
      FolderKey key = columns.keyFor(row.size(), keys);
      if (key != null) {
        known.add(columns.schema().fields()[row.size()].name());
      }
      row.add(
          VectorBuilder.of(
              type, Collections.singletonList(key == null ? null : key.valueAs(type))));
    }
    return known.isEmpty()
        || filtersByKeys
                .computeIfAbsent(known, this::filterOn)
                .apply(new VectorBlock(1, row), Bits.allSet(1))
            > 0;
  }

  private BlockFilter.Worker filterOn(Set<String> known) {
    List<Predicate> implied =
        request.predicates().stream()
            .map(
                predicate ->
                    PredicateWeakener.of(predicate, leaf -> readsOnly(leaf, known)).predicate())
            .filter(Objects::nonNull)
            .toList();
    return new PredicateTranslator(request.columns().schema(), types).bind(implied).newWorker();
  }

  private static boolean readsOnly(Predicate leaf, Set<String> columns) {
    return Stream.of(leaf.references())
        .allMatch(reference -> columns.contains(reference.fieldNames()[0]));
  }
}
