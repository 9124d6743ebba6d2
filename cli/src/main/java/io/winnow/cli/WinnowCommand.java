package io.winnow.cli;

import io.winnow.core.internal.error.WinnowException;
import io.winnow.jdbc.internal.UserPaths;
import io.winnow.jdbc.internal.Version;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** Picks the subcommand, and turns its failure into one message and an exit code. */
@Command(
    name = "winnow",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    versionProvider = WinnowCommand.VersionLine.class,
    description = "Runs SQL on Arrow files where they lie.")
final class WinnowCommand {
  private static final String FOOTER =
      """

      Start with `winnow demo`. For a command's options: `winnow COMMAND --help`.

      Exit codes:
          0  success
          1  the query is wrong or failed
          2  an argument or option is wrong
          3  a file is missing, damaged or cannot be written
         70  a fault in Winnow
        124  the time-out passed
        130  stopped by Ctrl-C""";

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Winnow " + Version.text()};
    }
  }

  private WinnowCommand() {}

  static int run(Console console, String... args) {
    CommandLine line = new CommandLine(new WinnowCommand());
    if (args.length > 0 && args[0].equals("query")) {
      // Scripts run this one many times, and reading each command's annotations takes a while.
      line.addSubcommand(new QueryCommand(console));
    } else {
      line.addSubcommand(new DemoCommand(console))
          .addSubcommand(new QueryCommand(console))
          .addSubcommand(new TablesCommand(console))
          .addSubcommand(new ShellCommand(console))
          .addSubcommand(new ServeCommand(console))
          .addSubcommand(new CommandLine.HelpCommand());
    }
    line.registerConverter(Path.class, UserPaths::parse)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
        .setErr(console.err())
        .setExecutionStrategy(WinnowCommand::execute)
        .setParameterExceptionHandler((failure, unused) -> misused(console, failure))
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(console, failure));
    line.getCommandSpec().usageMessage().footer(FOOTER.split("\n", -1));
    if (args.length == 0) {
      line.usage(console.err());
      return ExitCodes.USAGE;
    }
    return line.execute(Stream.of(args).map(WinnowCommand::unlikeAnOption).toArray(String[]::new));
  }

  /** picocli would answer --help and pass over a command that it does not know. */
  private static int execute(CommandLine.ParseResult parsed) {
    if (!parsed.unmatched().isEmpty()) {
      throw new CommandLine.UnmatchedArgumentException(
          parsed.commandSpec().commandLine(), parsed.unmatched());
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  /** SQL that starts with a comment would be taken for an option. */
  private static String unlikeAnOption(String argument) {
    return argument.matches("(?s)--(\\s|[^=]*\\n).*") ? " " + argument : argument;
  }

  private static int misused(Console console, ParameterException failure) {
    console.error(
        failure.getCause() instanceof WinnowException cause
            ? cause.getMessage()
            : failure.getMessage());
    if (failure instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()
        && failure.getCommandLine().getCommand() instanceof QueryCommand) {
      console.err().println("Put the SQL, and a path with spaces, in quotes.");
    } else {
      CommandLine.UnmatchedArgumentException.printSuggestions(failure, console.err());
    }
    console
        .err()
        .println("See `" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return ExitCodes.USAGE;
  }

  private static int failed(Console console, Exception failure) {
    // The reader has what it wanted, as with `| head`, so there is nothing to report.
    if (failure instanceof IOException && "Broken pipe".equals(failure.getMessage())) {
      return ExitCodes.PIPE_CLOSED;
    }
    if (failure instanceof WinnowException known) {
      console.error(known.getMessage());
      return ExitCodes.of(known.state());
    }
    if (failure instanceof IOException) {
      console.error("Input or output failed: " + failure.getMessage());
      return ExitCodes.FILE_PROBLEM;
    }
    console.error("Winnow failed unexpectedly. Please report this:");
    failure.printStackTrace(console.err());
    return ExitCodes.INTERNAL_ERROR;
  }
}
