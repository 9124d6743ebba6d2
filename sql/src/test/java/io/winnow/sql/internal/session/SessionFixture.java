package io.winnow.sql.internal.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.expr.Expr;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a session on its own copy of the {@link TestTables}. */
public abstract class SessionFixture {
  @TempDir protected Path folder;
  protected Session session;

  @BeforeEach
  void open() {
    TestTables.write(folder);
    session = Session.openPath(folder, Map.of());
  }

  @AfterEach
  void close() {
    session.close();
  }

  protected List<String> rows(String sql, Expr.Literal... parameters) {
    return TestTables.rows(session, sql, parameters);
  }

  protected String plan(String sql) {
    return String.join("\n", rows("EXPLAIN " + sql));
  }

  protected void assertFails(String sql, SqlState state, String message) {
    assertThatThrownBy(() -> rows(sql))
        .isInstanceOfSatisfying(WinnowException.class, e -> assertThat(e.state()).isEqualTo(state))
        .hasMessageContaining(message);
  }
}
