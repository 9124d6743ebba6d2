package io.winnow.cli;

import io.winnow.sql.internal.session.WarmUp;

/** Starts the {@code winnow} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(run(args));
  }

  static int run(String... args) {
    // Reading the arguments takes about as long, on one core.
    WarmUp.start(VectorModule::load);
    Console console = Console.ofProcess();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(console)));
    int exitCode = WinnowCommand.run(console, args);
    console.interrupt().commandEnded();
    return exitCode;
  }

  /** Work that cannot stop in time, such as a write to a full pipe, ends with the JVM. */
  private static void stop(Console console) {
    if (!console.interrupt().cancelAndAwait()) {
      console.error("The query was cancelled.");
    }
  }
}
