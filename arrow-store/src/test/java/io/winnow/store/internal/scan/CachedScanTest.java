package io.winnow.store.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.CacheUse;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.ColumnForm;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableScanner;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.SampleRows;
import io.winnow.store.internal.Tables;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CachedScanTest {
  private static final AtomicLong QUERIES = new AtomicLong();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "DICTIONARY", "VIEW", "RUN_END"})
  void everyFlatTypeComesBackFromTheCacheInAnyCatalog(Encoding encoding) {
    SampleRows sample = SampleRows.of(3, 600, true);
    Path file =
        ArrowFiles.write(
            folder.resolve("t.arrow"),
            sample.fields(),
            sample.rows(),
            WriteOptions.FILE.withEncoding(encoding).withBatchRows(300));
    try (Catalog catalog = Catalogs.open(file)) {
      Table table = catalog.table("t");
      // All but the NULL type, four nested ones, and three decimals with values too wide for a
      // long.
      long cacheable = 2L * (sample.fields().size() - 8);
      assertThat(scan(table, sample.rows()).fromCache()).isZero();
      assertThat(
              IntStream.range(0, 200)
                  .anyMatch(query -> scan(table, sample.rows()).fromCache() >= cacheable))
          .isTrue();
    }
    try (Catalog other = Catalogs.open(folder)) {
      Table table = other.table("t");
      assertThat(scan(table, sample.rows()).fromCache()).isGreaterThanOrEqualTo(36);
      assertThat(table.form(4)).isEqualTo(ColumnForm.SLICED);
      assertThat(table.form(13)).isEqualTo(ColumnForm.CODED);
      assertThat(table.form(25)).isEqualTo(ColumnForm.STORED);
    }
  }

  @Test
  void aFileThatChangesWhileNoCatalogIsOpenIsReadAgain() throws IOException {
    List<Field> fields = List.of(new Field("n", DataType.BIGINT, true));
    Path file = folder.resolve("t.arrow");
    for (long value = 0; value < 3; value++) {
      List<List<Object>> rows = List.of(Tables.row(value));
      Files.setLastModifiedTime(ArrowFiles.write(file, fields, rows), FileTime.fromMillis(0));
      try (Catalog catalog = Catalogs.open(file)) {
        assertThat(scan(catalog.table("t"), rows).fromCache()).isZero();
        IntStream.range(0, 5).forEach(query -> scan(catalog.table("t"), rows));
        assertThat(scan(catalog.table("t"), rows)).isEqualTo(new CacheUse(1, 0));
      }
    }
  }

  private static CacheUse scan(Table table, List<List<Object>> expected) {
    TableScanner scanner = table.newScanner(QUERIES.incrementAndGet());
    List<List<Object>> rows = new ArrayList<>();
    try (BlockReader reader = scanner.newReader()) {
      for (long block = 0; block < table.blockCount(); block++) {
        rows.addAll(Tables.rows(reader.read(block), table.fields()));
      }
    }
    assertThat(rows.equals(expected)).isTrue();
    return scanner.cacheUse();
  }
}
