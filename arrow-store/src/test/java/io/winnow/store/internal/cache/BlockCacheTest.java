package io.winnow.store.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.type.DataType;
import io.winnow.store.internal.io.FileStamp;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BlockCacheTest {
  private static final int BLOCKS = 20;

  /** Sixteen bits a row. */
  private static final long COLUMN_BYTES = BLOCKS * 2L * Block.MAX_ROWS;

  private static final Vector VALUES =
      new LongVector(
          DataType.INTEGER,
          Block.MAX_ROWS,
          LongStream.range(0, Block.MAX_ROWS).map(n -> n * 8).toArray(),
          null);
  private static final CacheKey FILE = version(1);

  private final BlockCache cache = new BlockCache();
  private long query;

  @Test
  void theFirstQueryBuildsNothingEvenIfItScansTwice() {
    assertThat(scan(0)).isZero();
    query--;
    assertThat(scan(0)).isZero();
    assertThat(cache.sizeBytes()).isZero();
    assertThat(scan(0)).isZero();
    assertThat(scan(0)).isEqualTo(BLOCKS);
  }

  @Test
  void aScanLargerThanTheCacheKeepsThePartThatFits() {
    cache.join(OptionalLong.of(5 * COLUMN_BYTES / 2));
    for (int round = 0; round < 30; round++) {
      int hits = IntStream.range(0, 6).map(this::scan).sum();
      assertThat(hits).isEqualTo(round < 2 ? 0 : 49);
      assertThat(cache.sizeBytes()).isLessThanOrEqualTo(5 * COLUMN_BYTES / 2);
    }
  }

  @Test
  void passingScansLeaveAHotColumnAloneButANewHabitTakesItsPlace() {
    cache.join(OptionalLong.of(11 * COLUMN_BYTES / 10));
    IntStream.range(0, 10).forEach(i -> scan(0));
    for (int column = 1; column < 20; column++) {
      scan(column);
      scan(column);
      assertThat(scan(0)).isEqualTo(BLOCKS);
    }
    IntStream.range(0, 16).forEach(i -> scan(20));
    assertThat(scan(20)).isEqualTo(BLOCKS);
  }

  @Test
  void theLeastSizeThatAnOpenUserAsksForIsTheBound() {
    Lease unset = cache.join(OptionalLong.empty());
    scan(0);
    scan(0);
    Lease half = cache.join(OptionalLong.of(COLUMN_BYTES / 2));
    assertThat(cache.sizeBytes()).isLessThanOrEqualTo(COLUMN_BYTES / 2);
    scan(0);
    assertThat(scan(0)).isEqualTo(9);
    Lease off = cache.join(OptionalLong.of(0));
    assertThat(scan(0)).isEqualTo(9);
    half.close();
    scan(0);
    assertThat(scan(0)).isEqualTo(BLOCKS);
    unset.close();
    assertThat(cache.sizeBytes()).as("with only a user that wants none").isZero();
    off.close();
  }

  @Test
  void aNewVersionNeverMeetsTheBlocksOfTheOldAndFreesThem() {
    scan(0);
    scan(0);
    assertThat(cache.peek(source(version(2), 0))).isNull();
    assertThat(cache.use(source(version(2), 0), ++query, new BuildBudget(() -> 0)).get(0)).isNull();
    assertThat(cache.sizeBytes()).isZero();
    assertThat(cache.use(source(FILE, 0), ++query, new BuildBudget(() -> 0))).isNull();
  }

  @Test
  void buildingTakesAShareOfTheQuerysTime() {
    AtomicLong clock = new AtomicLong();
    BuildBudget budget = new BuildBudget(clock::get);
    long workNanos = 1_000_000_000;
    for (int block = 0; block < 1000; block++) {
      clock.addAndGet(workNanos / 1000);
      budget.runIfAffordable(() -> clock.addAndGet(3_000_000));
    }
    assertThat((double) clock.get() / workNanos).isBetween(1.15, 1.25);
  }

  @Test
  void itGivesWayWhenTheHeapIsNeeded() {
    assumeTrue(Runtime.getRuntime().maxMemory() < 300 << 20, "the heap is too large to fill");
    scan(0);
    scan(0);
    assertThat(cache.sizeBytes()).isPositive();
    List<byte[]> held = new ArrayList<>();
    assertThatThrownBy(
            () -> {
              while (true) {
                held.add(new byte[8 << 20]);
              }
            })
        .isInstanceOf(OutOfMemoryError.class);
    held.clear();
    System.gc();
    assertThat(scan(0)).isZero();
    assertThat(scan(0)).isEqualTo(BLOCKS);
    assertThat(cache.sizeBytes()).isBetween(COLUMN_BYTES, 11 * COLUMN_BYTES / 10);
  }

  /** Returns how many blocks came from the cache. Building takes no time. */
  private int scan(int column) {
    ColumnAccess access = cache.use(source(FILE, column), ++query, new BuildBudget(() -> 0));
    int hits = 0;
    for (int block = 0; block < BLOCKS; block++) {
      if (access.get(block) != null) {
        hits++;
      } else {
        access.offer(block, VALUES);
      }
    }
    return hits;
  }

  private static ColumnSource source(CacheKey file, int column) {
    return new ColumnSource(file, column, DataType.INTEGER, (long) BLOCKS * Block.MAX_ROWS, BLOCKS);
  }

  private static CacheKey version(int number) {
    FileTime time = FileTime.fromMillis(0);
    return new CacheKey(
        Path.of("t.arrow"), new FileStamp(1, 1, time, FileTime.fromMillis(number)), number);
  }
}
