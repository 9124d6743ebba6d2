package io.winnow.test.build;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the code to the layers that docs/architecture.md describes. */
class ArchitectureIT {
  /** For each module, by its package under io.winnow, the modules that it may use. */
  private static final Map<String, Set<String>> BELOW =
      Map.ofEntries(
          Map.entry("core", Set.of()),
          Map.entry("predicates", Set.of()),
          Map.entry("store", Set.of("core")),
          Map.entry("engine", Set.of("core", "predicates")),
          Map.entry("planner", Set.of("core", "predicates", "engine")),
          Map.entry("adapter", Set.of("core", "predicates", "store", "engine", "planner")),
          Map.entry("sql", Set.of("core", "engine", "planner", "adapter")),
          Map.entry("jdbc", Set.of("core", "engine", "planner", "adapter", "sql")),
          Map.entry("server", Set.of("core", "engine", "planner", "sql")),
          Map.entry("cli", Set.of("core", "store", "planner", "adapter", "sql", "jdbc", "server")),
          Map.entry("spark", Set.of("core", "store", "engine")));

  /** The packages that other modules may use. All of core is its front. */
  private static final Pattern FRONTS =
      Pattern.compile(
          """
          io.winnow.(core.*
            | predicates (.internal)?
            | store.internal.(catalog|io|scan|write)
            | engine.internal (.(expr|filter|function|plan))?
            | planner.internal.(decorrelate|explain|logical|physical)
            | adapter (.internal.(enumerable|function|option|rel|rex|schema|types))?
            | sql.internal.(catalog|command|session|setting)
            | jdbc (.internal)?
            | server.internal (.auth)?)""",
          Pattern.COMMENTS);

  private static JavaClasses product;

  @BeforeAll
  static void readClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product = new ClassFileImporter().importPaths(Modules.classFolders());
  }

  private static String module(JavaClass type) {
    return type.getPackageName().split("\\.")[2];
  }

  private static Stream<Dependency> acrossModules() {
    return product.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> use.getTargetClass().getPackageName().startsWith("io.winnow."))
        .filter(use -> !module(use.getOriginClass()).equals(module(use.getTargetClass())));
  }

  private static Stream<JavaClass> topLevel() {
    return product.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }

  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("io.winnow.(**)")
        .should()
        .beFreeOfCycles()
        // The library was released with its trees and the class that runs them in one package.
        .ignoreDependency(
            resideInAPackage("io.winnow.predicates.internal"),
            resideInAPackage("io.winnow.predicates"))
        .check(product);
  }

  @Test
  void aModuleUsesOnlyThoseBelowIt() {
    assertThat(
            acrossModules()
                .filter(
                    use ->
                        !BELOW
                            .get(module(use.getOriginClass()))
                            .contains(module(use.getTargetClass())))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void aModuleIsUsedOnlyThroughItsFront() {
    assertThat(acrossModules()).isNotEmpty();
    assertThat(
            acrossModules()
                .filter(use -> !FRONTS.matcher(use.getTargetClass().getPackageName()).matches())
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void onlyTheAdapterAndSqlKnowCalcite() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.winnow.adapter..", "io.winnow.sql..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.calcite..")
        .check(product);
  }

  @Test
  void noClassIsNamedLikeATest() {
    noClasses().should().haveSimpleNameEndingWith("Test").check(product);
  }

  @Test
  void noTwoClassesShareAName() {
    Set<String> seen = new HashSet<>();
    // JDBC's and Spark's data sources were both released under this name.
    assertThat(topLevel().map(JavaClass::getSimpleName).filter(name -> !seen.add(name)))
        .containsExactly("WinnowDataSource");
  }

  @Test
  void everyPackageSaysItsJob() throws IOException {
    for (String module : Modules.FOLDERS) {
      try (Stream<Path> files = Files.walk(Modules.ROOT.resolve(module + "/src/main/java"))) {
        for (Path folder :
            files.filter(Files::isRegularFile).map(Path::getParent).distinct().toList()) {
          assertThat(folder.resolve("package-info.java")).content().startsWith("/**");
        }
      }
    }
  }
}
