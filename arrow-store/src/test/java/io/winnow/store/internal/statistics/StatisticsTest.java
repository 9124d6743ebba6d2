package io.winnow.store.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.type.DataType;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  @Test
  void boundsAreExactAndLeaveOutNulls() {
    assertThat(of(DataType.BIGINT, 5L, null, 3L)).isEqualTo(new ColumnStatistics(3L, 5L, 1, 3));
    assertThat(of(DataType.TEXT, "😀", "", "\uffff"))
        .isEqualTo(new ColumnStatistics("", "😀", 0, 3));
    assertThat(of(DataType.BOOLEAN, null, null)).isEqualTo(new ColumnStatistics(null, null, 2, 2));
  }

  @Test
  void nanIsTheGreatestNumber() {
    assertThat(of(DataType.DOUBLE, 5.0, Double.NaN))
        .isEqualTo(new ColumnStatistics(5.0, Double.NaN, 0, 2));
    assertThat(of(DataType.DOUBLE, Double.NaN))
        .isEqualTo(new ColumnStatistics(Double.NaN, Double.NaN, 0, 1));
  }

  @Test
  void longTextGetsShortBoundsThatSplitNoCharacter() {
    String start = "a".repeat(46);
    assertThat(of(DataType.TEXT, start + "東京"))
        .isEqualTo(new ColumnStatistics(start, "a".repeat(45) + "b", 0, 1));
    assertThat(of(DataType.TEXT, "😀".repeat(20)).maximum()).isNull();
  }

  @Test
  void boundsHoldForTheBytesOfMalformedText() {
    VectorBuilder text = new VectorBuilder(DataType.TEXT, 1);
    text.appendBytes(new byte[] {'c', 'a', 'f', (byte) 0xE9}, 0, 4);
    assertThat(Statistics.of(text.build())).isEqualTo(new ColumnStatistics("caf", "cag", 0, 1));
  }

  private static ColumnStatistics of(DataType type, Object... values) {
    return Statistics.of(VectorBuilder.of(type, Arrays.asList(values)));
  }
}
