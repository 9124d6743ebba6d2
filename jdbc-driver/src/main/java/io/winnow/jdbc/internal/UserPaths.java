package io.winnow.jdbc.internal;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Accents;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Paths as people type them. */
public final class UserPaths {
  private UserPaths() {}

  /** Takes a path, perhaps under {@code ~}, or a {@code file:} URI. */
  public static Path parse(String text) {
    try {
      if (text.regionMatches(true, 0, "file:/", 0, "file:/".length())) {
        return Accents.asStored(Path.of(new URI(text.replace(" ", "%20"))));
      }
      boolean underHome = text.equals("~") || text.startsWith("~/") || text.startsWith("~\\");
      return Accents.asStored(
          Path.of(underHome ? System.getProperty("user.home") + text.substring(1) : text));
    } catch (URISyntaxException | IllegalArgumentException e) {
      String hint =
          text.chars().allMatch(c -> c < 128)
              ? ""
              : " For a name outside ASCII, start Java in a UTF-8 locale, such as LC_ALL=C.UTF-8.";
      throw new WinnowException(
          SqlState.CANNOT_CONNECT, "The path cannot be used. " + e.getMessage() + "." + hint, e);
    }
  }

  static boolean exists(String text) {
    try {
      return Files.exists(parse(text));
    } catch (WinnowException e) {
      return false;
    }
  }
}
