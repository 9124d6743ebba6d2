package io.winnow.test.differential;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.calcite.DataContext;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractTable;

/** A random table's rows with the column types of its Winnow table, and no rule that knows it. */
final class PlainTable extends AbstractTable implements ScannableTable {
  private final Table winnowTable;
  private final List<Object[]> rows;

  PlainTable(Table winnowTable, RandomTable table) {
    this.winnowTable = winnowTable;
    RelDataType type = winnowTable.getRowType(new JavaTypeFactoryImpl());
    this.rows = table.rows().stream().map(row -> (Object[]) forCalcite(row, type)).toList();
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return winnowTable.getRowType(factory);
  }

  @Override
  public Enumerable<Object[]> scan(DataContext context) {
    return Linq4j.asEnumerable(rows);
  }

  private static Object forCalcite(Object value, RelDataType type) {
    if (value instanceof List<?> fields) {
      Object[] row = new Object[fields.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = forCalcite(fields.get(i), type.getFieldList().get(i).getType());
      }
      return row;
    } else if (value instanceof Number number) {
      return switch (type.getSqlTypeName()) {
        case TINYINT -> (Object) number.byteValue();
        case SMALLINT -> (Object) number.shortValue();
        case INTEGER -> (Object) number.intValue();
        case REAL -> (Object) number.floatValue();
        default -> value;
      };
    } else if (value instanceof LocalDate date) {
      return (int) date.toEpochDay();
    } else if (value instanceof LocalTime time) {
      return (int) TimeUnit.NANOSECONDS.toMillis(time.toNanoOfDay());
    } else if (value instanceof LocalDateTime moment) {
      return moment.toInstant(ZoneOffset.UTC).toEpochMilli();
    } else if (value instanceof OffsetDateTime moment) {
      return moment.toInstant().toEpochMilli();
    }
    return value instanceof byte[] bytes ? new ByteString(bytes) : value;
  }
}
