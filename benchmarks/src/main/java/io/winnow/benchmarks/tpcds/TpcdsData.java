package io.winnow.benchmarks.tpcds;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterators;
import io.trino.tpcds.Results;
import io.trino.tpcds.Session;
import io.trino.tpcds.Table;
import io.trino.tpcds.column.Column;
import io.trino.tpcds.column.ColumnType;
import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The 24 TPC-DS tables. The generator takes minutes, so its rows are kept as text, from which both
 * engines' files are made.
 */
final class TpcdsData {
  private static final int QUICK_ROWS = 1000;

  /** The rows of {@code date_dim} from 1998 to 2002, when the sales happen. */
  private static final int FIRST_SALES_DAY = 35_790;

  private static final int LAST_SALES_DAY = 37_620;

  private TpcdsData() {}

  /** At scale 1; when quick, the first rows of each table at a small scale. */
  static Dataset of(Bench bench) throws IOException, SQLException {
    String name = bench.quick() ? "tpcds-small" : "tpcds-1";
    List<TableData> tables = new ArrayList<>();
    for (Table table : Table.getBaseTables()) {
      if (table != Table.DBGEN_VERSION) {
        Table parent = table.isChild() ? table.getParent() : table;
        Path folder =
            bench
                .data()
                .cached(
                    name + "-text-" + parent.getName(),
                    target -> generate(parent, bench.quick(), target));
        tables.add(read(table, folder.resolve(table.getName())));
      }
    }
    return new Dataset(name, tables);
  }

  /** A table of sales is generated together with its returns. */
  private static void generate(Table table, boolean quick, Path folder) throws IOException {
    Session session = Session.getDefaultSession().withScale(quick ? 0.01 : 1);
    long first = 1;
    long last = session.getScaling().getRowCount(table);
    if (quick) {
      first = table == Table.DATE_DIM ? FIRST_SALES_DAY : 1;
      last = table == Table.DATE_DIM ? LAST_SALES_DAY : Math.min(last, QUICK_ROWS);
    }
    try (Writer own = Files.newBufferedWriter(folder.resolve(table.getName()));
        Writer child =
            table.hasChild()
                ? Files.newBufferedWriter(folder.resolve(table.getChild().getName()))
                : Writer.nullWriter()) {
      for (List<List<String>> rows : Results.constructResults(table, first, last, session)) {
        for (int index = 0; index < rows.size(); index++) {
          (index == 0 ? own : child)
              .write(Joiner.on('|').useForNull("").join(rows.get(index)) + "\n");
        }
      }
    }
  }

  private static TableData read(Table table, Path file) {
    List<Field> fields =
        Stream.of(table.getColumns())
            .map(c -> new Field(nameOf(c), typeOf(c.getType()), true))
            .toList();
    return new TableData(
        table.getName(),
        fields,
        () ->
            Iterators.transform(
                Iterators.partition(lines(file), TableData.BATCH_ROWS),
                lines -> parse(fields, lines)));
  }

  /** Spark's queries spell one column as an earlier version of the specification did. */
  private static String nameOf(Column column) {
    return column.getName().replace("c_last_review_date_sk", "c_last_review_date");
  }

  private static Iterator<String> lines(Path file) {
    try {
      return Files.readAllLines(file).iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DataType typeOf(ColumnType type) {
    return switch (type.getBase()) {
      case IDENTIFIER -> DataType.BIGINT;
      case INTEGER -> DataType.INTEGER;
      case DATE -> DataType.DATE;
      case DECIMAL ->
          DataType.decimal(type.getPrecision().orElseThrow(), type.getScale().orElseThrow());
      case CHAR, VARCHAR, TIME -> DataType.TEXT;
    };
  }

  private static VectorBlock parse(List<Field> fields, List<String> lines) {
    List<VectorBuilder> columns =
        fields.stream().map(field -> new VectorBuilder(field.type(), lines.size())).toList();
    for (String line : lines) {
      String[] values = line.split("\\|", -1);
      for (int column = 0; column < values.length; column++) {
        append(columns.get(column), fields.get(column).type(), values[column]);
      }
    }
    return new VectorBlock(lines.size(), columns.stream().map(VectorBuilder::build).toList());
  }

  private static void append(VectorBuilder column, DataType type, String text) {
    if (text.isEmpty()) {
      column.appendNull();
      return;
    }
    switch (type.kind()) {
      case INTEGER, BIGINT -> column.appendLong(Long.parseLong(text));
      case DATE -> column.appendLong(LocalDate.parse(text).toEpochDay());
      case DECIMAL ->
          column.appendLong(new BigDecimal(text).movePointRight(type.scale()).longValueExact());
      default -> column.append(text);
    }
  }
}
