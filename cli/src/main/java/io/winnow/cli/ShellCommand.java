package io.winnow.cli;

import io.winnow.cli.internal.ShellApplication;
import io.winnow.core.internal.text.TextFiles;
import io.winnow.jdbc.internal.ConnectionUrl;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "shell",
    description = "Opens sqlline on the data, with completion and history.",
    footer =
        "%nEnd a query with a semicolon. Try SHOW TABLES; and DESCRIBE NAME; or help and exit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ShellCommand implements Callable<Integer> {
  private final Console console;
  @Mixin private DataArguments data;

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
    if (!isInteractive) {
      args.add("--silent=true");
    }
    WinnowShell shell =
        new WinnowShell(
            console, isInteractive ? null : TextFiles.read(console.in(), "Standard input"));
    shell.setOutputStream(console.out());
    shell.begin(
        args.toArray(String[]::new),
        isInteractive ? null : InputStream.nullInputStream(),
        isInteractive);
    console.out().flush();
    return shell.hasFailed() ? ExitCodes.QUERY_FAILED : ExitCodes.OK;
  }
}
