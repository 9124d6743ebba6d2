package io.winnow.cli;

import io.winnow.cli.internal.ShellApplication;
import io.winnow.core.internal.text.TextFiles;
import io.winnow.jdbc.internal.ConnectionUrl;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import sqlline.SqlLine;

@Command(
    name = "shell",
    description = "Opens sqlline on the data, with completion and history.",
    footer = "%nEnd a query with a semicolon. Try !tables, !columns NAME, !help and !quit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ShellCommand implements Callable<Integer> {
  private final Console console;
  @Mixin private DataArguments data;

  /** Stock sqlline prints a stack trace for each error in a script. */
  private static final class BriefSqlLine extends SqlLine {
    @Override
    public void handleException(Throwable failure) {
      if (failure instanceof SQLException && !getOpts().getVerbose()) {
        error("Error: " + failure.getMessage());
      } else {
        super.handleException(failure);
      }
    }
  }

  ShellCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ConnectionUrl url = data.url();
    // sqlline would report a wrong path and then stay open with no connection.
    url.open().close();
    List<String> args =
        new ArrayList<>(
            List.of("-ac", ShellApplication.class.getName(), "-u", url.text(), "-n", "", "-p", ""));
    boolean isInteractive = console.isTerminal("in");
    Path script = isInteractive ? null : Files.createTempFile("winnow", ".sql");
    try {
      if (script != null) {
        // As a script, piped input stops at its first error, and the exit code says so.
        Files.writeString(script, TextFiles.read(console.in(), "Standard input"));
        args.addAll(List.of("--silent=true", "--run=" + script));
      }
      SqlLine shell = new BriefSqlLine();
      shell.setOutputStream(console.out());
      InputStream input = isInteractive ? null : new ByteArrayInputStream(new byte[0]);
      SqlLine.Status status = shell.begin(args.toArray(String[]::new), input, isInteractive);
      console.out().flush();
      return isInteractive || status == SqlLine.Status.OK ? ExitCodes.OK : ExitCodes.QUERY_FAILED;
    } finally {
      if (script != null) {
        Files.delete(script);
      }
    }
  }
}
