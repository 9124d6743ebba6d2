package io.winnow.test.clients;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.FixtureWriter;
import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.Outcome;
import io.winnow.test.TestFiles;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No change to a file may kill the JVM, so the changes are made in another. */
class CutFilesIT {
  private static final int BATCH_ROWS = 50_000;
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  @TempDir static Path originals;
  @TempDir Path folder;

  @BeforeAll
  static void writeFiles() {
    write(
        "integers",
        30,
        WriteOptions.FILE,
        Map.of(
            "a",
            column(DataType.INTEGER, n -> n * 31L % 1000),
            "b",
            column(DataType.INTEGER, n -> (long) n)));
    Map<String, Vector> columns =
        Map.of(
            "i", column(DataType.INTEGER, n -> n % 1000L),
            "n", column(DataType.BIGINT, n -> n % 997L),
            "d", column(DataType.DOUBLE, n -> n % 991 / 1.0),
            "money", column(DataType.decimal(20, 2), n -> BigDecimal.valueOf(n % 983 * 100L, 2)),
            "s", column(DataType.TEXT, n -> "row " + n),
            "v", column(DataType.TEXT, n -> "value " + n + " of a view"),
            "coded", column(DataType.TEXT, n -> "c" + n % 50));
    WriteOptions options =
        WriteOptions.FILE
            .withEncoding("v", Encoding.VIEW)
            .withEncoding("coded", Encoding.DICTIONARY);
    write("plain", 6, options, columns);
    for (Codec codec : Codec.values()) {
      write(codec.name(), 6, options.withCodec(codec), columns);
    }
  }

  @ParameterizedTest
  @MethodSource("io.winnow.test.clients.Jdk#installed")
  void aQueryGivesItsAnswerOrAnErrorAndTheJvmLives(Jdk jdk) throws Exception {
    List<String> classPath = Jdk.libraries("test-classes");
    classPath.add(TestFiles.driverJar().toString());
    List<String> command = new ArrayList<>(List.of(jdk.home().resolve("bin/java").toString()));
    if (jdk.release() > 17) {
      // So that between them the JDKs run both kinds of kernel.

      command.add(VECTOR_API);
    }
    command.addAll(
        List.of(
            "-cp",
            String.join(File.pathSeparator, classPath),
            FileCutter.class.getName(),
            originals.toString(),
            folder.toString()));
    Outcome outcome = Outcome.of(new ProcessBuilder(command).directory(folder.toFile()), "");
    String err = outcome.err().replaceFirst("WARNING: Using incubator modules.*\\R", "");
    assertThat(new Outcome(outcome.code(), outcome.out(), err).quietOutput())
        .isEqualToIgnoringNewLines("done");
  }

  private static Vector column(DataType type, IntFunction<Object> value) {
    return VectorBuilder.of(type, IntStream.range(0, BATCH_ROWS).mapToObj(value).toList());
  }

  private static void write(
      String name, int batches, WriteOptions options, Map<String, Vector> columns) {
    Map<String, Vector> sorted = new TreeMap<>(columns);
    List<Field> fields = new ArrayList<>();
    sorted.forEach((column, values) -> fields.add(new Field(column, values.type(), true)));
    try (FixtureWriter writer =
        FixtureWriter.create(originals.resolve(name + ".arrow"), fields, options)) {
      IntStream.range(0, batches).forEach(batch -> writer.write(List.copyOf(sorted.values())));
    }
  }
}
