package io.winnow.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChildJvmTest {
  @TempDir Path folder;

  private record ProcessId() implements Call<Long> {
    @Override
    public Long on(Session session) {
      return ProcessHandle.current().pid();
    }
  }

  private record Endless() implements Call<Long> {
    @Override
    public Long on(Session session) {
      new Semaphore(0).acquireUninterruptibly();
      return 0L;
    }
  }

  @Test
  void answersInAnotherProcessAndOutlivesAnError() throws Exception {
    try (JdbcContender winnow = start(Duration.ofMinutes(5))) {
      assertThatThrownBy(() -> winnow.run(Query.of("bad", "SELECT * FROM missing")))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("missing");
      assertThat(winnow.run(Query.of("good", "SELECT 6 * 7")).rows()[0][0]).hasToString("42");
      assertThat(winnow.call(new ProcessId())).isNotEqualTo(ProcessHandle.current().pid());
    }
  }

  @Test
  void endsACallThatTakesTooLong() throws Exception {
    try (JdbcContender winnow = start(Duration.ofMillis(200))) {
      assertThatThrownBy(() -> winnow.call(new Endless())).isInstanceOf(SQLTimeoutException.class);
    }
  }

  private JdbcContender start(Duration timeout) throws IOException {
    String classPath = System.getProperty("java.class.path");
    return new ChildJvm(Jvm.current().command(classPath, QueryServer.class), timeout)
        .contender("Winnow", "jdbc:winnow:" + folder);
  }
}
