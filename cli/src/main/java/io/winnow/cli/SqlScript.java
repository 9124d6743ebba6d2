package io.winnow.cli;

import io.winnow.sql.internal.session.Scripts;
import java.util.ArrayList;
import java.util.List;

/** The statements of a script, each with its place in it. */
final class SqlScript {
  /** A statement whose text starts on the given line of its script, counted from 1. */
  record Part(String sql, int line) {
    /** With blank lines before it, so that an error's line number is the script's. */
    String inPlace() {
      return "\n".repeat(line - 1) + sql;
    }
  }

  private SqlScript() {}

  /** Leaves out parts that hold only blanks and comments. */
  static List<Part> split(String script) {
    List<Part> parts = new ArrayList<>();
    Scripts.split(script, (sql, line) -> parts.add(new Part(sql, line)));
    return parts;
  }
}
