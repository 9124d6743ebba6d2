package io.winnow.core.internal.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * A file that looks like data, but is in no table.
 *
 * @param reason what it is, and what to do about it
 */
public record LeftOutFile(String path, String reason) {
  private static final int MAX_WARNINGS = 100;

  public String message() {
    return path + " is left out: " + reason + ".";
  }

  /** A sentence for each of the first files, and one that counts the rest. */
  public static List<String> warnings(List<LeftOutFile> files) {
    Stream<String> named = files.stream().limit(MAX_WARNINGS).map(LeftOutFile::message);
    String rest =
        (files.size() - MAX_WARNINGS) + " more files are left out. `winnow tables` lists them.";
    return (files.size() > MAX_WARNINGS ? Stream.concat(named, Stream.of(rest)) : named).toList();
  }
}
