package io.winnow.test.build;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the public classes with those of the released commit, which the root POM names. */
class ReleasedApiIT {
  @TempDir Path work;

  @Test
  void whatWasReleasedStillLinksAndCompiles() throws Exception {
    Path released = jar("released.jar", List.of(compile(releasedSources())));
    Path current = jar("current.jar", Modules.classFolders());
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getClassPathEntries().addAll(libraries());
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    List<JApiClass> api =
        new JarArchiveComparator(options)
                .compare(
                    new JApiCmpArchive(released.toFile(), "released"),
                    new JApiCmpArchive(current.toFile(), "current"))
                .stream()
                .filter(type -> type.getOldClass().isPresent())
                .toList();
    assertThat(api)
        .extracting(JApiClass::getFullyQualifiedName)
        .contains("io.winnow.jdbc.WinnowDriver", "io.winnow.spark.WinnowDataSource");
    List<JApiClass> broken =
        api.stream()
            .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
            .collect(Collectors.toList());
    assertThat(broken)
        .withFailMessage(() -> new StdoutOutputGenerator(Options.newDefault(), broken).generate())
        .isEmpty();
  }

  /** The source folders of the released commit, taken from Git. */
  private List<Path> releasedSources() throws IOException, InterruptedException {
    String commit = requireNonNull(System.getProperty("winnow.released.commit"));
    assumeTrue(
        git("cat-file", "-e", commit + "^{commit}"),
        "This copy has no Git history back to " + commit);
    Path archive = work.resolve("sources.zip");
    assertThat(git("archive", "--output=" + archive, commit)).isTrue();
    List<Path> roots = new ArrayList<>();
    try (FileSystem zip = FileSystems.newFileSystem(archive)) {
      for (String module : Modules.FOLDERS) {
        Path from = zip.getPath(module + "/src/main/java");
        if (Files.exists(from)) {
          Path to = work.resolve(module);
          for (Path file : files(from)) {
            Path copy = to.resolve(from.relativize(file).toString());
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
          }
          roots.add(to);
        }
      }
    }
    return roots;
  }

  private static boolean git(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("git", "-C", Modules.ROOT.toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor()
        == 0;
  }

  /** Compiles the classes outside {@code internal} packages, and only reads the others. */
  private Path compile(List<Path> roots) throws IOException {
    Path classes = Files.createDirectory(work.resolve("classes"));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-implicit:none",
                "-proc:none",
                "-nowarn",
                "-encoding",
                "UTF-8",
                "-d",
                classes.toString()));
    arguments.addAll(
        List.of(
            "-sourcepath",
            String.join(File.pathSeparator, roots.stream().map(Path::toString).toList())));
    arguments.addAll(List.of("-classpath", String.join(File.pathSeparator, libraries())));
    for (Path root : roots) {
      files(root).stream()
          .filter(file -> !root.relativize(file).toString().contains("internal"))
          .forEach(file -> arguments.add(file.toString()));
    }
    run("javac", arguments);
    return classes;
  }

  private static List<String> libraries() throws IOException {
    return Stream.concat(
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(
                    entry -> entry.endsWith(".jar") && !Path.of(entry).startsWith(Modules.ROOT)),
            files(Modules.ROOT.resolve("spark/home/target/jars")).stream().map(Path::toString))
        .toList();
  }

  private Path jar(String name, List<Path> folders) {
    Path jar = work.resolve(name);
    List<String> arguments =
        new ArrayList<>(List.of("--create", "--no-compress", "--file", jar.toString()));
    for (Path folder : folders) {
      for (File module : requireNonNull(folder.resolve("io/winnow").toFile().listFiles())) {
        arguments.addAll(List.of("-C", folder.toString(), "io/winnow/" + module.getName()));
      }
    }
    run("jar", arguments);
    return jar;
  }

  private static void run(String tool, List<String> arguments) {
    assertThat(
            ToolProvider.findFirst(tool)
                .orElseThrow()
                .run(System.out, System.err, arguments.toArray(String[]::new)))
        .as(tool)
        .isZero();
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
