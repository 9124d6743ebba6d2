package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.store.internal.write.Encoding;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Awkward values of each flat type, and random sets of them. */
final class Samples {
  /** Ascending, distinct values of a type, all of which the encodings can hold. */
  record Sample(DataType type, List<Object> values, Encoding... encodings) {
    @Override
    public String toString() {
      return type + " " + List.of(encodings);
    }
  }

  private static final Encoding[] ORDINARY = {
    Encoding.PLAIN, Encoding.DICTIONARY, Encoding.RUN_END
  };
  private static final Encoding[] BYTES = {
    Encoding.PLAIN, Encoding.DICTIONARY, Encoding.VIEW, Encoding.LARGE
  };

  private Samples() {}

  static List<Sample> all() {
    List<Object> texts =
        sorted(
            Stream.of(
                "",
                "\0",
                "a",
                "a\0",
                "A",
                "ab",
                "abcdefg",
                "abcdefgh",
                "abcdefghi",
                "xbcdefgh",
                "abcdefghijklmnop",
                "abcdefghijklmnopq",
                "abcdefgh-jklmnopq",
                "é",
                "東京",
                "\uFFFD",
                "😀",
                "z".repeat(127),
                "z".repeat(128),
                "y" + "z".repeat(127)));
    List<Object> binaries =
        sorted(
            texts.stream().map(t -> new Binary(((String) t).getBytes(StandardCharsets.UTF_16LE))));
    return List.of(
        new Sample(DataType.BOOLEAN, List.of(false, true), ORDINARY),
        new Sample(DataType.TINYINT, integers(8, true), Encoding.PLAIN),
        new Sample(DataType.SMALLINT, integers(16, true), Encoding.PLAIN),
        new Sample(DataType.INTEGER, integers(32, true), ORDINARY),
        new Sample(DataType.BIGINT, integers(64, true), ORDINARY),
        new Sample(DataType.SMALLINT, integers(8, false), Encoding.UNSIGNED),
        new Sample(DataType.INTEGER, integers(16, false), Encoding.UNSIGNED),
        new Sample(DataType.BIGINT, integers(32, false), Encoding.UNSIGNED),
        new Sample(DataType.decimal(20, 0), decimals(64, false, 0), Encoding.UNSIGNED),
        new Sample(DataType.decimal(9, 2), decimals(30, true, 2), Encoding.NARROW),
        new Sample(
            DataType.decimal(18, 2),
            decimals(60, true, 2),
            Encoding.PLAIN,
            Encoding.NARROW,
            Encoding.WIDE),
        new Sample(DataType.decimal(38, 3), decimals(120, true, 3), Encoding.PLAIN, Encoding.WIDE),
        new Sample(DataType.DATE, integers(20, true), Encoding.PLAIN, Encoding.WIDE),
        new Sample(DataType.ticks(Kind.TIMESTAMP, 9), integers(64, true), Encoding.PLAIN),
        new Sample(DataType.REAL, floats(0x1p-24, 65504), Encoding.NARROW),
        new Sample(DataType.REAL, floats(Float.MIN_VALUE, Float.MAX_VALUE), Encoding.PLAIN),
        new Sample(DataType.DOUBLE, floats(Double.MIN_VALUE, Double.MAX_VALUE), ORDINARY),
        new Sample(DataType.TEXT, texts, BYTES),
        new Sample(DataType.BINARY, binaries, BYTES));
  }

  private static List<Object> sorted(Stream<?> values) {
    return values.distinct().sorted(ValueOrder::compare).map(Object.class::cast).toList();
  }

  private static Stream<BigInteger> edges(int bits, boolean signed) {
    BigInteger size = BigInteger.ONE.shiftLeft(bits);
    BigInteger least = signed ? size.shiftRight(1).negate() : BigInteger.ZERO;
    return IntStream.rangeClosed(0, 8)
        .mapToObj(eighth -> size.shiftRight(3).multiply(BigInteger.valueOf(eighth)))
        .flatMap(
            edge -> IntStream.rangeClosed(-2, 2).mapToObj(d -> edge.add(BigInteger.valueOf(d))))
        .filter(offset -> offset.signum() >= 0 && offset.compareTo(size) < 0)
        .map(least::add);
  }

  private static List<Object> integers(int bits, boolean signed) {
    return sorted(edges(bits, signed).map(BigInteger::longValueExact));
  }

  private static List<Object> decimals(int bits, boolean signed, int scale) {
    return sorted(edges(bits, signed).map(unscaled -> new BigDecimal(unscaled, scale)));
  }

  private static List<Object> floats(double least, double greatest) {
    Stream<Double> numbers =
        Stream.of(least, 0.5, 1.0, 2.0, 1000.0, greatest, Double.POSITIVE_INFINITY)
            .flatMap(value -> Stream.of(value, -value));
    return sorted(Stream.concat(numbers, Stream.of(0.0, Double.NaN)));
  }

  /** The values, and for floats also the other bit patterns of zero and NaN. */
  static List<Object> stored(Sample sample) {
    List<Object> values = new ArrayList<>(sample.values());
    if (sample.type().kind().isFloating()) {
      values.addAll(List.of(-0.0, Double.longBitsToDouble(0xFFF8000000000001L)));
    }
    return values;
  }

  /** Single values, all but single values, or a mixture of ranges. */
  static ValueSet randomSet(Sample sample, Random random) {
    double share = new double[] {1.5, 4, 100}[random.nextInt(3)] / sample.values().size();
    List<Object> bounds =
        sample.values().stream().filter(v -> random.nextDouble() < Math.min(share, 0.8)).toList();
    int shape = random.nextInt(4);
    List<ValueSet.Range> ranges = new ArrayList<>();
    if (shape == 0) {
      bounds.forEach(bound -> ranges.add(new ValueSet.Range(bound, true, bound, true)));
      return new ValueSet(sample.type(), ranges);
    }
    for (int i = shape == 3 ? 0 : -1; i < bounds.size(); i += shape == 1 ? 1 : 2) {
      Object low = i < 0 ? null : bounds.get(i);
      Object high = i + 1 < bounds.size() ? bounds.get(i + 1) : null;
      ranges.add(
          new ValueSet.Range(
              low, low != null && shape > 1 && random.nextBoolean(),
              high, high != null && shape > 1 && random.nextBoolean()));
    }
    return new ValueSet(sample.type(), ranges);
  }
}
