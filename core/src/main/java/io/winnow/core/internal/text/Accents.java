package io.winnow.core.internal.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.stream.Stream;

/** Keyboards type an accented letter as one character, and macOS names files with two. */
public final class Accents {
  private Accents() {}

  /** The path, with each name that does not exist in its other spelling if that does. */
  public static Path asStored(Path path) {
    if (path.toString().chars().allMatch(c -> c < 128) || Files.exists(path)) {
      return path;
    }
    Path parent = path.getParent();
    String name = String.valueOf(path.getFileName());
    Path typed = parent == null ? path : asStored(parent).resolve(name);
    Path composed = typed.resolveSibling(compose(name));
    Path decomposed = typed.resolveSibling(Normalizer.normalize(name, Normalizer.Form.NFD));
    return Stream.of(typed, composed, decomposed).filter(Files::exists).findFirst().orElse(typed);
  }

  /** Whether they differ at most in letter case and in how their accents are spelt. */
  public static boolean sameName(String one, String other) {
    return one.equalsIgnoreCase(other) || compose(one).equalsIgnoreCase(compose(other));
  }

  /** Equal for names that differ at most in letter case and in how their accents are spelt. */
  public static String fold(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 127) {
        StringBuilder folded = new StringBuilder();
        compose(name)
            .codePoints()
            .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
        return folded.toString();
      }
    }
    return name.toLowerCase(Locale.ROOT);
  }

  private static String compose(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
