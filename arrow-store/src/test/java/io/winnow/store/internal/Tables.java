package io.winnow.store.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.StructColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.store.internal.catalog.Catalogs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Reads tables back in every way that the engine does, and checks that the ways agree. */
public final class Tables {
  private Tables() {}

  public static List<Object> row(Object... values) {
    return Arrays.asList(values);
  }

  /** The rows of the only table at the path. */
  public static List<List<Object>> rows(Path path) {
    try (Catalog catalog = Catalogs.open(path)) {
      assertThat(catalog.tableNames()).hasSize(1);
      return rows(catalog.table(catalog.tableNames().get(0)));
    }
  }

  public static List<List<Object>> rows(Table table) {
    List<List<Object>> rows = new ArrayList<>();
    try (BlockReader reader = table.newReader()) {
      for (long index = 0; index < table.blockCount(); index++) {
        rows.addAll(rows(reader.read(index), table.fields()));
      }
      reader.checkUnchanged();
    }
    assertThat((long) rows.size()).isEqualTo(table.rowCount());
    return rows;
  }

  public static List<List<Object>> rows(TableBlock block, List<Field> fields) {
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < block.rowCount(); row++) {
      rows.add(new ArrayList<>());
    }
    for (int index = 0; index < fields.size(); index++) {
      Column column = block.column(index);
      check(column.type().equals(fields.get(index).type()), "type");
      List<Object> values = checkedValues(column);
      checkStatistics(block.gatherStatistics(index), values);
      check(fields.get(index).nullable() || !values.contains(null), "NOT NULL");
      for (int row = 0; row < block.rowCount(); row++) {
        rows.get(row).add(values.get(row));
      }
    }
    return rows;
  }

  public static List<Object> checkedValues(Column column) {
    List<Object> values = values(column.toVector());
    check(values.size() == column.size(), "size");
    long[] validity = column.validity();
    check(
        Collections.frequency(values, null)
            == (validity == null ? 0 : values.size() - Bits.count(validity)),
        "null count");
    for (int step : new int[] {1, 7, 1500}) {
      int[] rows =
          IntStream.iterate(column.size() - 1, row -> row >= 0, row -> row - step).toArray();
      List<Object> expected = Arrays.stream(rows).mapToObj(values::get).toList();
      check(values(column.gather(rows, rows.length)).equals(expected), "gather");
    }
    if (column instanceof DictionaryColumn coded) {
      int[] codes = new int[column.size()];
      coded.readCodes(codes);
      for (int row = 0; row < codes.length; row++) {
        Object entry =
            codes[row] < 0 ? null : coded.dictionary().gather(new int[] {codes[row]}, 1).get(0);
        check(Objects.equals(entry, values.get(row)), "code");
      }
    }
    if (column instanceof StructColumn struct) {
      for (int index = 0; index < column.type().children().size(); index++) {
        List<Object> field = checkedValues(struct.field(index));
        for (int row = 0; row < values.size(); row++) {
          Object expected = values.get(row) instanceof List<?> parts ? parts.get(index) : null;
          check(Objects.equals(field.get(row), expected), "field");
        }
      }
    }
    return values;
  }

  private static void checkStatistics(ColumnStatistics statistics, List<Object> values) {
    check(statistics.rowCount() == values.size(), "statistics' rows");
    check(statistics.nullCount() == Collections.frequency(values, null), "statistics' nulls");
    for (Object value : values) {
      // Malformed text is ordered by its bytes, which a string no longer shows.
      if (value != null && !(value instanceof String text && text.indexOf(0xFFFD) >= 0)) {
        check(
            statistics.minimum() == null || ValueOrder.compare(statistics.minimum(), value) <= 0,
            "minimum");
        check(
            statistics.maximum() == null || ValueOrder.compare(statistics.maximum(), value) >= 0,
            "maximum");
      }
    }
  }

  private static List<Object> values(Vector vector) {
    return IntStream.range(0, vector.size()).mapToObj(vector::get).toList();
  }

  private static void check(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("The ways of reading a column disagree on its " + what);
    }
  }
}
