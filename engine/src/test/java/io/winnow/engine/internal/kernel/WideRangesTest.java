package io.winnow.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.ValueSet;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WideRangesTest {
  private static final DataType TYPE = DataType.decimal(60, 0);
  private static final long[] WORDS = {Long.MIN_VALUE, -2, -1, 0, 1, Long.MAX_VALUE};

  @Test
  void membersAreThoseOfTheSetAtEveryCarryAndSign() {
    int count = WORDS.length * WORDS.length;
    int[] rows = IntStream.range(0, count).toArray();
    Int128Vector values =
        new Int128Vector(
            TYPE,
            count,
            IntStream.of(rows).mapToLong(row -> WORDS[row / WORDS.length]).toArray(),
            IntStream.of(rows).mapToLong(row -> WORDS[row % WORDS.length]).toArray(),
            null);
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      List<ValueSet.Range> ranges = new ArrayList<>();
      for (int i = random.nextInt(8); i > 0; i--) {
        BigDecimal low = (BigDecimal) values.get(random.nextInt(count));
        BigDecimal high = low.add(new BigDecimal(BigInteger.ONE.shiftLeft(random.nextInt(129))));
        ranges.add(new ValueSet.Range(low, random.nextBoolean(), high, random.nextBoolean()));
      }
      ValueSet set = ValueSet.of(TYPE, ranges);
      set = trial % 2 == 0 ? set : set.complement();
      long[] flags = new long[count];
      new WideRanges(set).flagMembers(values, rows, count, flags);
      for (int row : rows) {
        assertThat(flags[row] == 1)
            .as("%s in %s", values.get(row), set)
            .isEqualTo(set.contains(values.get(row)));
      }
    }
  }
}
