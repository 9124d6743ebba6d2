package io.winnow.cli;

import io.winnow.cli.internal.format.TableWriter;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The standard streams. Text on them is UTF-8 in any locale.
 *
 * @param terminals which of {@code in}, {@code out} and {@code err} are a terminal
 */
record Console(
    InputStream in, OutputStream out, PrintWriter err, Set<String> terminals, Interrupt interrupt) {
  /** Java cannot tell for each stream whether it is a terminal, so the start script says. */
  @SuppressWarnings("SystemConsoleNull") // Only a guess, for a start without the script.
  static Console ofProcess() {
    String guess = System.console() == null ? "" : "in,out,err";
    return new Console(
        System.in,
        // System.out would hide a closed pipe or a full disk.
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)),
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        Set.copyOf(List.of(System.getProperty("winnow.terminals", guess).split(",", -1))),
        new Interrupt());
  }

  boolean isTerminal(String stream) {
    return terminals.contains(stream);
  }

  void print(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
    out.flush();
  }

  /** A message may quote a file's names or values, which must not drive the terminal. */
  void error(@Nullable String message) {
    err.println("winnow: " + TableWriter.printableLines(String.valueOf(message)));
  }
}
