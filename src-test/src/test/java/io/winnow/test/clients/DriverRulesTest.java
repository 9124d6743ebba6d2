package io.winnow.test.clients;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.test.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The driver reaches the engine through the same rules as a host's planner. */
class DriverRulesTest {
  @Test
  void theFilterRuleFires(@TempDir Path folder) throws Exception {
    ArrowFiles.write(
        folder.resolve("t.arrow"),
        List.of(new Field("a", DataType.INTEGER, true)),
        List.of(List.of(1), List.of(2), List.of(3)));
    Outcome outcome =
        Jdk.installed()
            .get(0)
            .run(
                Jdk.libraries(".*"),
                RuleLoggingProgram.class.getName(),
                "jdbc:winnow:" + folder,
                "SELECT count(*) FROM t WHERE a = 1 OR a > 2");
    assertThat(outcome.out())
        .as(outcome.err())
        .contains("Apply rule [WinnowFilterRule]", "Apply rule [WinnowAggregateRule]", "rows: [2]");
  }
}
