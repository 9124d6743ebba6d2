package io.winnow.cli;

import io.winnow.adapter.internal.option.Options;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.jdbc.internal.ConnectionUrl;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that say what to connect to. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DataArguments {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "A folder of Arrow files, one file, or a JSON or YAML model.")
  private Path path;

  @Option(
      names = {"-O", "--option"},
      paramLabel = "KEY=VALUE",
      description =
          "A connection option: strategy, threads, skipping, memoryLimit, cacheSize,"
              + " timeZone or dialect. May be repeated.")
  private Map<String, String> options = new LinkedHashMap<>();

  ConnectionUrl url() {
    try {
      Options.parse(options);
    } catch (WinnowException e) {
      throw new ParameterException(command.commandLine(), e.getMessage());
    }
    if (path.toString().matches("(?is)\\s*(select|with|explain)\\s.*") && !Files.exists(path)) {
      throw new ParameterException(
          command.commandLine(),
          "Name the folder of Arrow files before the SQL. The current one is \".\".");
    }
    boolean isModel = !Files.isDirectory(path) && path.toString().matches("(?is).*\\.(json|ya?ml)");
    return new ConnectionUrl(path, isModel, options);
  }
}
