package io.winnow.test.differential;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.store.internal.write.WriteOptions;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A comparison that shows nothing fails, although no answers differ. */
class ArenaTest {
  @TempDir Path folder;

  @Test
  void queriesThatMostlyFailOnBothSides() throws Exception {
    Arena arena = afterMostly("SELECT CAST(id + 1000 AS TINYINT) FROM t");
    assertThatThrownBy(arena::close).hasMessageContaining("queries that gave no error");
  }

  @Test
  void queriesThatMostlyFindNothing() throws Exception {
    Arena arena = afterMostly("SELECT id FROM t WHERE id < 0");
    assertThatThrownBy(arena::close).hasMessageContaining("queries that gave rows");
  }

  @Test
  void aTableTooSmallForASecondThread() throws Exception {
    try (Arena arena = afterMostly("SELECT c_word, count(*) FROM t GROUP BY 1")) {
      assertThatThrownBy(arena::assertRanInParallel).hasMessageContaining("second thread");
    }
  }

  private Arena afterMostly(String sql) throws Exception {
    Arena arena = new Arena(folder);
    arena.add("t", 300, WriteOptions.FILE.withBatchRows(65));
    for (int run = 0; run < 5; run++) {
      arena.check(new Query(run < 3 ? sql : "SELECT count(*) FROM t"), 0);
    }
    return arena;
  }
}
