package io.winnow.engine.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.Engine;
import io.winnow.engine.internal.Execution;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.plan.SpillSettings;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.runtime.OutputDemand;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpillFailureTest {
  private final MemoryTable table = MemoryTable.counting(60_000, 4000);
  private final Plan scan = table.scan();
  @TempDir Path folder;

  private List<Plan> plans() {
    List<Field> ranked =
        Stream.concat(scan.fields().stream(), Stream.of(new Field("n", DataType.BIGINT, false)))
            .toList();
    return List.of(
        Plans.aggregate(scan, List.of(Plans.column(scan, 0)), List.of()),
        Plans.sort(scan, Long.MAX_VALUE, 0),
        Plans.join(Plan.JoinKind.FULL_OUTER, scan, scan),
        new Plan.Window(
            scan,
            List.of(new Plan.SortKey(0, true, false)),
            0,
            List.of(WindowCall.rowNumber()),
            0,
            ranked),
        new Plan.Shared(scan, OutputDemand.all(scan.fields().size()).columns(), scan.fields()));
  }

  private long rowCount(
      Plan plan, int threads, Cancellation cancellation, SpillSettings.WriteHook hook) {
    Settings settings =
        new Settings(
            FilterStrategy.AUTO,
            threads,
            true,
            false,
            100_000,
            new SpillSettings(folder, SpillSettings.NO_LIMIT, hook),
            System::nanoTime);
    try (Execution execution = Engine.execute(plan, settings, cancellation)) {
      long rows = 0;
      for (VectorBlock block = execution.next(); block != null; block = execution.next()) {
        rows += block.rowCount();
      }
      return rows;
    }
  }

  private void assertNothingIsHeld() throws IOException {
    assertThat(table.openReaders).hasValue(0);
    Path descriptors = Path.of("/proc/self/fd");
    for (File open : Objects.requireNonNullElse(descriptors.toFile().listFiles(), new File[0])) {
      try {
        assertThat(Files.readSymbolicLink(open.toPath()).toString())
            .doesNotContain(folder.toString());
      } catch (NoSuchFileException closedMeanwhile) {
        // It was the listing's own.
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 32})
  void eachWriteMayMeetAFullDisk(int threads) throws IOException {
    for (Plan plan : plans()) {
      for (int failing = 1; ; failing++) {
        AtomicInteger writesLeft = new AtomicInteger(failing);
        try {
          long rows =
              rowCount(
                  plan,
                  threads,
                  Cancellation.withoutTimeout(),
                  () -> {
                    if (writesLeft.decrementAndGet() == 0) {
                      throw new IOException("No space left on device");
                    }
                  });
          assertThat(writesLeft.get()).as("a failed write was passed over").isPositive();
          assertThat(rows).isEqualTo(60_000);
          assertThat(failing).as("writes of %s", plan.getClass()).isGreaterThan(1);
          break;
        } catch (WinnowException e) {
          assertThat(e)
              .hasMessageContaining("is full")
              .extracting("state")
              .isEqualTo(SqlState.DISK_FULL);
        } finally {
          assertNothingIsHeld();
        }
      }
    }
  }

  @Test
  void aCancelledQueryLetsGoOfItsFiles() throws IOException {
    for (Plan plan : plans()) {
      Cancellation cancellation = Cancellation.withoutTimeout();
      assertThatThrownBy(() -> rowCount(plan, 2, cancellation, cancellation::cancel))
          .isInstanceOf(WinnowException.class)
          .hasMessageContaining("cancel");
      assertNothingIsHeld();
    }
  }
}
