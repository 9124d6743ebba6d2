package io.winnow.cli;

import io.winnow.cli.internal.format.TableWriter;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jline.reader.EndOfFileException;
import org.jline.reader.History;
import org.jline.reader.LineReader;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;
import sqlline.BuiltInProperty;
import sqlline.DispatchCallback;
import sqlline.SqlLine;
import sqlline.SqlLineParser;

/**
 * sqlline, with Winnow's own rules for where a statement ends and for what reaches a terminal. Its
 * rows and formats are not public, so its input and output are where it can be changed.
 */
final class WinnowShell extends SqlLine {
  private static final Set<String> FORMATS_FOR_PEOPLE = Set.of("table", "vertical", "ansiconsole");

  private final Console console;
  private final Deque<String> steps = new ArrayDeque<>();
  private final boolean isInteractive;
  private @Nullable Terminal terminal;
  private String running = "";
  private boolean hasFailed;

  /** The part of a table's heading that did not fit; null while none has been cut. */
  private @Nullable String hiddenHeading;

  /**
   * @param script null to read from the terminal
   */
  WinnowShell(Console console, @Nullable String script) {
    this.console = console;
    this.isInteractive = script == null;
    // It adds a ] for a [ even inside quotes. The user's own settings are read later.
    getOpts().set(BuiltInProperty.AUTO_PAIRING, false);
    steps.addAll(script == null ? List.of() : ShellInput.split(script));
  }

  boolean hasFailed() {
    return hasFailed;
  }

  @Override
  public LineReader getConsoleReader(InputStream input, History history) throws IOException {
    LineReader reader = super.getConsoleReader(input, history);
    terminal = isInteractive ? reader.getTerminal() : null;
    ((LineReaderImpl) reader).setParser(new StatementEnds());
    // sqlline's loop calls only readLine on it.
    return (LineReader)
        Proxy.newProxyInstance(
            LineReader.class.getClassLoader(),
            new Class<?>[] {LineReader.class},
            (proxy, method, arguments) ->
                isInteractive ? nextTyped(reader, (String) arguments[0]) : runScript());
  }

  /** Null at the end of the input, which sqlline takes for !quit. */
  private @Nullable String nextTyped(LineReader reader, String prompt) {
    reportHiddenColumns();
    try {
      while (steps.isEmpty()) {
        steps.addAll(ShellInput.split(reader.readLine(prompt)));
      }
    } catch (EndOfFileException e) {
      return null;
    }
    return begin(steps.remove());
  }

  /** Stops at the first error, unless sqlline's {@code force} is set. */
  private @Nullable String runScript() {
    while (!steps.isEmpty() && !isExit() && (!hasFailed || getOpts().getForce())) {
      hasFailed |= runCommands(List.of(begin(steps.remove())), new DispatchCallback()) == 0;
    }
    return null;
  }

  private String begin(String step) {
    running = step;
    // Only a table is cut at that width, and with no mark. It is cut below instead.
    int width = terminal == null || terminal.getWidth() == 0 ? 80 : terminal.getWidth();
    getOpts().set(BuiltInProperty.MAX_WIDTH, isTable() && showsRows() ? Integer.MAX_VALUE : width);
    return step;
  }

  private boolean isForPeople() {
    return console.isTerminal("out") || FORMATS_FOR_PEOPLE.contains(getOpts().getOutputFormat());
  }

  private boolean isTable() {
    return getOpts().getOutputFormat().equals("table");
  }

  private boolean showsRows() {
    return !running.matches("(?s)!\\s*(h|\\?|man|set|reset|list|dbinfo).*");
  }

  /** The rows of CSV and its kin come through here. They stay exact unless a terminal gets them. */
  @Override
  public void output(String text) {
    super.output(
        console.isTerminal("out") && showsRows() ? TableWriter.printableLines(text) : text);
  }

  /** A table's rows come through here. sqlline's own escapeOutput writes "null" for some signs. */
  @Override
  public void output(AttributedString line) {
    if (!showsRows() || !isForPeople()) {
      super.output(line);
      return;
    }
    String printable = TableWriter.printable(line.toString());
    AttributedString shown =
        printable.length() == line.length() ? line : new AttributedString(printable);
    int width = terminal == null || !console.isTerminal("out") ? 0 : terminal.getWidth();
    if (isTable() && width > 2 && shown.columnLength() > width) {
      AttributedString kept = shown.columnSubSequence(0, width - 2);
      if (hiddenHeading == null && printable.startsWith("|")) {
        hiddenHeading = printable.substring(printable.lastIndexOf('|', kept.length() - 1));
      }
      shown = AttributedString.join(AttributedString.EMPTY, kept, new AttributedString(" …"));
    }
    super.output(shown);
  }

  private void reportHiddenColumns() {
    if (hiddenHeading != null) {
      String names =
          Stream.of(hiddenHeading.split("\\|"))
              .map(String::strip)
              .filter(name -> !name.isEmpty())
              .collect(Collectors.joining(", "));
      output(
          "Hidden at the terminal's edge (…), wholly or in part: "
              + names
              + ".\n!outputformat vertical shows every column.");
      hiddenHeading = null;
    }
  }

  /** Stock sqlline prints a stack trace for each error in a script. */
  @Override
  public void handleException(Throwable failure) {
    if (failure instanceof SQLException && !getOpts().getVerbose()) {
      error("Error: " + failure.getMessage());
    } else {
      super.handleException(failure);
    }
  }

  /** A message may quote a file's names or values. */
  @Override
  public boolean error(String message) {
    return super.error(TableWriter.printableLines(message));
  }

  /** sqlline's own parser knows neither {@code $$} nor that a backslash escapes nothing. */
  private final class StatementEnds extends SqlLineParser {
    StatementEnds() {
      super(WinnowShell.this);
    }

    @Override
    public SqlLineArgumentList parseState(String line, int cursor, ParseContext context) {
      if (context != ParseContext.ACCEPT_LINE && context != ParseContext.SECONDARY_PROMPT) {
        return super.parseState(line, cursor, context);
      }
      // Its result has no public constructor, so it is asked about a text that it gets right.
      String standIn = line.equals(running) || ShellInput.isComplete(line) ? "x;" : "x";
      return super.parseState(standIn, standIn.length(), context);
    }
  }
}
