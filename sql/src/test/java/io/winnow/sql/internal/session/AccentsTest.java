package io.winnow.sql.internal.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccentsTest {
  @ParameterizedTest
  @CsvSource({"NFC, NFD", "NFD, NFC"})
  void aFolderAndATableAreFoundInEitherSpelling(
      Normalizer.Form stored, Normalizer.Form typed, @TempDir Path root) throws IOException {
    assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")));
    Path folder = root.resolve(Normalizer.normalize("année/été", stored));
    TestTables.write(folder);
    Files.move(
        folder.resolve("X.arrow"), folder.resolve(Normalizer.normalize("café.arrow", stored)));

    try (Session session =
        Session.openPath(root.resolve(Normalizer.normalize("année/été", typed)), Map.of())) {
      String sql = Normalizer.normalize("SELECT max(\"café\".x) FROM \"café\"", typed);
      assertThat(TestTables.rows(session, sql)).containsExactly("50");
    }
  }
}
