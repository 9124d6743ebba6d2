package io.winnow.test.clients;

import io.winnow.test.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An installed JDK. */
record Jdk(int release, Path home) {
  private static final int NEWEST = 25;

  /**
   * Turkish folds case oddly, Thai counts other years and digits, and the zone is 45 minutes off.
   */
  static final List<String> AWKWARD =
      List.of(
          "-Duser.language=tr",
          "-Duser.country=TR",
          "-Duser.language.format=th",
          "-Duser.country.format=TH",
          "-Duser.variant.format=TH",
          "-Duser.timezone=Pacific/Chatham",
          "-Dfile.encoding=ISO-8859-9");

  /** This JDK, and Java 25 if JAVA25_HOME or a usual folder has it. */
  static List<Jdk> installed() throws IOException {
    List<Jdk> jdks = new ArrayList<>();
    jdks.add(new Jdk(Runtime.version().feature(), Path.of(System.getProperty("java.home"))));
    if (jdks.get(0).release != NEWEST) {
      findNewest().ifPresent(home -> jdks.add(new Jdk(NEWEST, home)));
    }
    return jdks;
  }

  private static Optional<Path> findNewest() throws IOException {
    String named = System.getenv("JAVA" + NEWEST + "_HOME");
    if (named != null) {
      return Optional.of(Path.of(named));
    }
    String sdkman = System.getProperty("user.home") + "/.sdkman/candidates/java";
    for (String folder : List.of("/usr/lib/jvm", "/Library/Java/JavaVirtualMachines", sdkman)) {
      for (File entry : Objects.requireNonNullElse(new File(folder).listFiles(), new File[0])) {
        for (Path home : List.of(entry.toPath(), entry.toPath().resolve("Contents/Home"))) {
          Path description = home.resolve("release");
          if (Files.exists(description)
              && Files.readString(description).contains("JAVA_VERSION=\"" + NEWEST)) {
            return Optional.of(home);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The entries of the tests' class path whose names match. */
  static List<String> libraries(String regex) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> Path.of(entry).getFileName().toString().matches(regex))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Runs a main class in an awkward locale and zone, with no other flags. */
  Outcome run(List<String> classPath, String mainClass, String... args)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home.resolve("bin/java").toString()));
    command.addAll(AWKWARD);
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), mainClass));
    command.addAll(List.of(args));
    return Outcome.of(new ProcessBuilder(command), "");
  }

  @Override
  public String toString() {
    return "Java " + release;
  }
}
