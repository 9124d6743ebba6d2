package io.winnow.benchmarks.sweep;

import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.workload.SqlFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One call of a function.
 *
 * @param label the function's name, and after a dot what sets this call apart from its others
 * @param duckDbText null if DuckDB has nothing like it
 */
record SweepCall(Place place, String label, String text, @Nullable String duckDbText) {
  /** Where a call stands. Each has a file of calls, and a query that gives their values. */
  enum Place {
    SCALARS("SELECT %s AS v FROM t"),
    AGGREGATES("SELECT %s AS v FROM t GROUP BY k"),
    WINDOWS(
        "SELECT %s AS v FROM t"
            + " WINDOW ordered AS (PARTITION BY k ORDER BY id), tied AS (PARTITION BY k ORDER BY i)");

    private final String values;

    Place(String values) {
      this.values = values;
    }
  }

  static List<SweepCall> all() throws IOException {
    List<SweepCall> calls = new ArrayList<>();
    for (Place place : Place.values()) {
      String file = place.name().toLowerCase(Locale.ROOT) + ".sql";
      for (String line : SqlFiles.lines(SweepCall.class, file)) {
        String[] labelled = line.split(": ", 2);
        String[] texts = labelled[1].split(" => ", 2);
        String duckDbText = texts[texts.length - 1];
        calls.add(
            new SweepCall(
                place, labelled[0], texts[0], duckDbText.equals("none") ? null : duckDbText));
      }
    }
    return calls;
  }

  /** As the engine's registries spell it. */
  String function() {
    return label.split("\\.", 2)[0].toUpperCase(Locale.ROOT);
  }

  Query toQuery() {
    return new Query(label, summary(text), summary(duckDbText == null ? text : duckDbText), false);
  }

  /** It needs every value, and adds little to the time of computing them. */
  private String summary(String call) {
    return "SELECT max(v), count(v) FROM (" + place.values.replace("%s", call) + ") calls";
  }
}
