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
import io.winnow.spark.internal.read.FileColumns;
import io.winnow.spark.internal.read.SparkColumns;
import io.winnow.store.internal.scan.FolderKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Finds the files whose {@code key=value} folders, names, sizes or times already fail the
 * predicates.
 */
final class FolderPruner {
  private final SparkColumns columns;
  private final Set<String> hidden;
  private final List<Predicate> predicates;
  private final List<DataType> types;
  private final Map<List<String>, Boolean> verdicts = new HashMap<>();
  private final Map<Set<String>, BlockFilter.Worker> filtersByKeys = new HashMap<>();

  /** The predicates are over {@link #withHidden}, and can be translated. */
  FolderPruner(SparkColumns table, List<Predicate> predicates) {
    Set<String> read = columnsOf(predicates);
    this.columns = withHidden(table).select(read);
    this.predicates = predicates;
    this.types = columns.declaredTypes();
    read.removeAll(Set.of(table.schema().fieldNames()));
    this.hidden = read;
  }

  /**
   * The table's columns, and the hidden ones that a listing tells, unless the table has their
   * names.
   */
  static SparkColumns withHidden(SparkColumns table) {
    StructType schema = table.schema();
    for (StructField field : FileColumns.LISTED.fields()) {
      schema = schema.getFieldIndex(field.name()).isDefined() ? schema : schema.add(field);
    }
    return new SparkColumns(schema, table.twins());
  }

  static Set<String> columnsOf(List<Predicate> predicates) {
    return predicates.stream()
        .flatMap(predicate -> Stream.of(predicate.references()))
        .map(reference -> reference.fieldNames()[0])
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  boolean mayMatch(ListedFile file) {
    return hidden.isEmpty()
        ? verdicts.computeIfAbsent(file.folders(), folders -> judge(file))
        : judge(file);
  }

  private boolean judge(ListedFile file) {
    List<FolderKey> keys = file.keys();
    Set<String> known = new HashSet<>(hidden);
    List<Vector> row = new ArrayList<>();
    for (DataType type : types) {
      String name = columns.schema().fields()[row.size()].name();
      FolderKey key = columns.keyFor(row.size(), keys);
      Object value =
          hidden.contains(name)
              ? FileColumns.listedValue(name, file)
              : key == null ? null : key.valueAs(type);
      if (key != null) {
        known.add(name);
      }
      row.add(VectorBuilder.of(type, Collections.singletonList(value)));
    }
    return known.isEmpty()
        || filtersByKeys
                .computeIfAbsent(known, this::filterOn)
                .apply(new VectorBlock(1, row), Bits.allSet(1))
            > 0;
  }

  private BlockFilter.Worker filterOn(Set<String> known) {
    List<Predicate> implied =
        predicates.stream()
            .map(
                predicate ->
                    PredicateWeakener.of(
                            predicate, leaf -> known.containsAll(columnsOf(List.of(leaf))))
                        .predicate())
            .filter(Objects::nonNull)
            .toList();
    return new PredicateTranslator(columns.schema(), types).bind(implied).newWorker();
  }
}
