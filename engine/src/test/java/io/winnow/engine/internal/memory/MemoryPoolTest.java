package io.winnow.engine.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.plan.SpillSettings;
import org.junit.jupiter.api.Test;

class MemoryPoolTest {
  private static final long MEGABYTE = 1 << 20;
  private final MemoryPool pool = new MemoryPool(100 * MEGABYTE);

  private final class Holder implements Spillable {
    final QueryMemory query =
        new QueryMemory(
            new Settings(
                FilterStrategy.AUTO,
                1,
                true,
                false,
                100 * MEGABYTE,
                SpillSettings.defaults(),
                System::nanoTime),
            pool);
    long bytes;
    int spills;

    void hold(int megabytes) {
      query.register(this);
      bytes += megabytes * MEGABYTE;
      query.hold(megabytes * MEGABYTE);
    }

    @Override
    public long spillableBytes() {
      return bytes;
    }

    @Override
    public void spill() {
      query.release(bytes);
      bytes = 0;
      spills++;
    }

    @Override
    public void close() {}
  }

  @Test
  void theLargeQuerySpillsWhenASmallOneNeedsRoom() {
    Holder large = new Holder();
    Holder small = new Holder();
    large.hold(95);
    assertThat(large.spills).isZero();

    small.hold(10);

    assertThat(large.spills).isOne();
    assertThat(small.spills).isZero();
    assertThat(large.query.allowanceBytes()).isEqualTo(50 * MEGABYTE);
    small.query.close();
    assertThat(large.query.allowanceBytes()).isEqualTo(100 * MEGABYTE);
  }
}
