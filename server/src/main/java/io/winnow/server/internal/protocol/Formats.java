package io.winnow.server.internal.protocol;

import java.util.List;

/** Which values are binary: no flag for all text, one flag for all, or one for each. */
public record Formats(List<Boolean> flags) {
  public static final Formats TEXT = new Formats(List.of());
  public static final Formats BINARY = new Formats(List.of(true));

  public boolean isBinary(int index) {
    return !flags.isEmpty() && flags.get(flags.size() == 1 ? 0 : index);
  }

  public void checkCount(int count, String things) {
    if (flags.size() > 1 && flags.size() != count) {
      throw ClientException.violation(
          "The Bind message has " + flags.size() + " formats for " + count + " " + things + ".");
    }
  }
}
