package io.winnow.cli;

import io.winnow.cli.internal.format.ArrowResultWriter;
import io.winnow.cli.internal.format.CsvWriter;
import io.winnow.cli.internal.format.JsonWriter;
import io.winnow.cli.internal.format.ResultWriter;
import io.winnow.cli.internal.format.TableWriter;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.TextFiles;
import io.winnow.core.internal.type.Field;
import io.winnow.sql.internal.session.Session;
import io.winnow.store.internal.write.ArrowWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "query",
    description = "Runs SQL from an argument, a file or standard input.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  winnow query data \"SELECT count(*) FROM trips WHERE fare > 90 OR tip > 20\"",
      "  winnow query data --file report.sql --output report.csv",
      "  winnow query data --format json < report.sql"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class QueryCommand implements Callable<Integer> {
  private static final String STANDARD_INPUT = "-";

  private final Console console;
  @Spec private CommandSpec command;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SQL",
      description =
          "One query, or several with semicolons between them. With neither this nor --file, standard input is read.")
  private @Nullable String sql;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Read the SQL from this file.")
  private @Nullable Path file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "table, csv, json or arrow. The default follows the extension of --output; without that it is table.")
  private @Nullable Format chosenFormat;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file, which is replaced only on success.")
  private @Nullable Path output;

  @Option(
      names = "--guard-formulas",
      description = "In CSV, put ' before text that a spreadsheet would run as a formula.")
  private boolean guardsFormulas;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Stop after this long.")
  private double timeoutSeconds;

  @Mixin private DataArguments data;

  QueryCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Format format = chosenFormat != null ? chosenFormat : Format.forFile(output);
    if (format == null) {
      throw new ParameterException(
          command.commandLine(),
          "Winnow writes no ."
              + Format.extension(output)
              + " files. End the name in .csv, .json, .arrow or .txt, or give --format.");
    }
    require(timeoutSeconds >= 0, "--timeout must not be negative.");
    require(!guardsFormulas || format == Format.CSV, "--guard-formulas needs --format csv.");
    require(
        format != Format.ARROW || output != null || !console.isTerminal("out"),
        "Arrow is binary. Give --output, or redirect the output.");
    try (Session session = data.url().open()) {
      List<SqlScript.Part> script = SqlScript.split(readSql());
      require(!script.isEmpty(), "The SQL holds no query.");
      require(
          format == Format.TABLE || script.size() == 1,
          "The SQL holds "
              + script.size()
              + " queries, but only --format table can show more than one result.");
      Cancellation cancellation =
          console
              .interrupt()
              .watch(
                  Duration.ofMillis(
                      (long) Math.ceil(Math.min(timeoutSeconds, Integer.MAX_VALUE) * 1000)));
      QueryRunner runner = new QueryRunner(session, console, cancellation);
      if (output == null) {
        runAll(script, runner, format, console.out());
      } else {
        OutputFile.write(output, out -> runAll(script, runner, format, out));
      }
    }
    return ExitCodes.OK;
  }

  private void runAll(
      List<SqlScript.Part> script, QueryRunner runner, Format format, OutputStream out)
      throws IOException {
    for (int i = 0; i < script.size(); i++) {
      SqlScript.Part part = script.get(i);
      if (i > 0) {
        out.write('\n');
      }
      try {
        runner.run(
            part.inPlace(), (fields, zone) -> writer(format, out, fields, zone), output == null);
      } catch (WinnowException e) {
        throw file == null && script.size() == 1 ? e : located(e, part);
      }
    }
  }

  private WinnowException located(WinnowException failure, SqlScript.Part part) {
    String message = String.valueOf(failure.getMessage());
    String line = message.startsWith("Line ") ? "" : "The query at line " + part.line() + ": ";
    return new WinnowException(
        failure.state(), (file == null ? "" : file + ": ") + line + message, failure);
  }

  private ResultWriter writer(Format format, OutputStream out, List<Field> fields, ZoneId zone)
      throws IOException {
    return switch (format) {
      case TABLE -> new TableWriter(out, fields, zone);
      case CSV -> new CsvWriter(out, fields, zone, guardsFormulas);
      case JSON -> new JsonWriter(out, fields, zone);
      case ARROW ->
          new ArrowResultWriter(
              out,
              fields,
              Format.extension(output).equals("arrows")
                  ? ArrowWriter.Framing.STREAM
                  : ArrowWriter.Framing.FILE);
    };
  }

  private String readSql() throws IOException {
    require(sql == null || file == null, "Give the SQL as an argument or with --file, not both.");
    if (file != null && !file.toString().equals(STANDARD_INPUT)) {
      return TextFiles.read(file);
    }
    if (sql != null && !sql.equals(STANDARD_INPUT)) {
      require(!sql.matches("(?i)\\S+\\.sql"), "To run the file " + sql + ", put --file before it.");
      return sql;
    }
    if (console.isTerminal("in")) {
      console.err().println("Type the SQL, then Ctrl-D.");
    }
    return TextFiles.read(console.in(), "Standard input");
  }

  private void require(boolean condition, String problem) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), problem);
    }
  }
}
