package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;

/** Kinds of test column, chosen to reach each way that the operators hold a key. */
enum RandomColumn {
  FLAG(DataType.BOOLEAN, n -> n % 2 == 0),
  NARROW(DataType.BIGINT, n -> n - 3),
  SPARSE(DataType.BIGINT, n -> n * 300_007),
  EXTREME(DataType.BIGINT, n -> n % 2 == 0 ? Long.MIN_VALUE + n / 2 : Long.MAX_VALUE - n / 2),
  FLOATING(DataType.DOUBLE, n -> n == 0 ? -0.0 : n == 1 ? Double.NaN : (n - 4) / 4.0),
  DECIMAL(
      DataType.decimal(38, 2),
      n -> new BigDecimal(BigInteger.valueOf(n - 2).shiftLeft(n % 97 == 5 ? 64 : 0), 2)),
  SHORT_TEXT(DataType.TEXT, n -> n == 0 ? "" : n == 1 ? "\0" : Long.toString(n, 36)),
  LONG_TEXT(DataType.TEXT, n -> "é shared start 東京".substring(0, (int) (n % 18)) + n / 18),
  LIST(DataType.list(DataType.DOUBLE), n -> Arrays.asList(n / 2 * (n % 2 - 0.5), null));

  final DataType type;
  private final LongFunction<Object> value;

  RandomColumn(DataType type, LongFunction<Object> value) {
    this.type = type;
    this.value = value;
  }

  static RandomColumn any(Random random) {
    return values()[random.nextInt(values().length)];
  }

  /** Each column has up to {@code distinct} values, and about half of them have NULLs. */
  static MemoryTable table(Random random, List<RandomColumn> columns, int rowCount, int distinct) {
    double[] nullShares = random.doubles(columns.size(), -0.1, 0.1).toArray();
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < rowCount; row++) {
      List<Object> values = new ArrayList<>();
      for (RandomColumn column : columns) {
        boolean isNull = random.nextDouble() < nullShares[values.size()];
        values.add(isNull ? null : column.value.apply(random.nextInt(distinct)));
      }
      rows.add(values);
    }
    int blockRows = new int[] {63, 700, Block.MAX_ROWS}[random.nextInt(3)];
    return new MemoryTable(columns.stream().map(column -> column.type).toList(), rows, blockRows);
  }
}
