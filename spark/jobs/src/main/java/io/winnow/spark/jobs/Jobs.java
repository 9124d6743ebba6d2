package io.winnow.spark.jobs;

import picocli.CommandLine;

/** The command that {@code spark/run} submits. */
@CommandLine.Command(
    name = "spark/run",
    subcommands = {BenchmarkJob.class, ClusterJob.class, RemoteJob.class})
public final class Jobs {
  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Jobs()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }
}
