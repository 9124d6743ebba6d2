package io.winnow.benchmarks.harness;

import io.winnow.jdbc.QueryProfile;
import io.winnow.jdbc.WinnowStatement;
import java.io.Serializable;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * A query's answer and the figures of its profile.
 *
 * @param shareOfBlocksRead by its first filter; NaN if it has none
 */
public record Profiled(
    Answer answer,
    long evaluations,
    double planningMillis,
    double runMillis,
    double shareOfBlocksRead)
    implements Serializable {

  record Run(String sql) implements Call<Profiled> {
    @Override
    public Profiled on(Session session) throws SQLException {
      try (Statement statement = session.connection().createStatement()) {
        long startNanos = System.nanoTime();
        try (ResultSet results = statement.executeQuery(sql)) {
          Answer answer = Answer.read(results, startNanos);
          QueryProfile profile = statement.unwrap(WinnowStatement.class).profile();
          return new Profiled(
              answer,
              profile.evaluations(),
              profile.planningTime().toNanos() / 1e6,
              profile.runTime().toNanos() / 1e6,
              shareOfBlocksRead(profile));
        }
      }
    }

    private static double shareOfBlocksRead(QueryProfile profile) {
      for (QueryProfile.Step step : profile.steps()) {
        if (step.blocks() != null && step.blocksSkipped() != null) {
          return 1 - (double) step.blocksSkipped() / step.blocks();
        }
      }
      return Double.NaN;
    }
  }
}
