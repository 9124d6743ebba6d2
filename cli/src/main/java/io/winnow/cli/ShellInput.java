package io.winnow.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts what is typed or piped into the shell into statements and sqlline's commands. */
final class ShellInput {
  /** What people type to leave or to get help, and sqlline's word for it. */
  private static final Pattern WORD =
      Pattern.compile("(?i)(?:(exit|quit|\\\\q)|help|\\\\?\\?)\\s*;?");

  /** These are typed like commands, and so need no semicolon. */
  private static final Pattern LISTING =
      Pattern.compile("(?i)show +tables|describe +(?!(select|with|table|values)$)[\\w.]+");

  /** No statement is this word alone, so after a text it shows whether the text has ended. */
  private static final String PROBE = "ended";

  private ShellInput() {}

  /** Whether it can be run, or another line is awaited. */
  static boolean isComplete(String text) {
    if (command(text) != null) {
      return true;
    }
    List<SqlScript.Part> parts = SqlScript.split(text + "\n" + PROBE);
    return parts.get(parts.size() - 1).sql().equals(PROBE);
  }

  /** Each statement ends in a semicolon, and is otherwise as it was typed. */
  static List<String> split(String text) {
    List<String> steps = new ArrayList<>();
    StringBuilder pending = new StringBuilder();
    for (String line : text.split("\n", -1)) {
      String command = command(line);
      // Such a line is a command only between statements, and never inside a literal.
      if (command != null && isComplete(pending.toString())) {
        addStatements(pending, steps);
        steps.add(command);
      } else {
        pending.append(line).append('\n');
      }
    }
    addStatements(pending, steps);
    return steps;
  }

  private static void addStatements(StringBuilder pending, List<String> steps) {
    for (SqlScript.Part part : SqlScript.split(pending.toString())) {
      String sql = part.sql().stripTrailing();
      // A last line may end in a comment.
      steps.add(sql + (isComplete(sql + ";") ? ";" : "\n;"));
    }
    pending.setLength(0);
  }

  /**
   * Null if the line is part of a statement. sqlline takes one that starts with # for a comment.
   */
  private static @Nullable String command(String line) {
    String bare = line.strip();
    Matcher word = WORD.matcher(bare);
    if (word.matches()) {
      return word.group(1) != null ? "!quit" : "!help";
    } else if (LISTING.matcher(bare).matches()) {
      return bare + ";";
    }
    return bare.startsWith("!") || (bare.startsWith("#") && !bare.contains("\n")) ? bare : null;
  }
}
