package io.winnow.engine.internal.key;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GroupByHashTest {
  private final MemoryReservation memory =
      new QueryContext(Settings.defaults(), Cancellation.withoutTimeout()).newReservation();

  @Test
  void idsSurviveEverySwitchBetweenArrayAndHashTable() {
    Random random = new Random(1);
    LongIndex index = new LongIndex(memory);
    Map<Long, Integer> expected = new HashMap<>();
    int[] ids = new int[1_000];
    for (long bound : new long[] {10, 200_000, 200_000, 5_000_000, Long.MAX_VALUE, 10}) {
      for (int batch = 0; batch < 30; batch++) {
        long[] keys = random.longs(ids.length, -bound, bound).toArray();
        index.assign(keys, keys.length, ids);
        assertThat(ids)
            .isEqualTo(
                Arrays.stream(keys)
                    .mapToInt(key -> expected.computeIfAbsent(key, unused -> expected.size()))
                    .toArray());
      }
    }
  }

  @Test
  void stringsWithOneHashStayApart() {
    byte[] first = {1, 2, 3, 4, 5, 6, 7, 8};
    byte[] second = {1, 2, 3, 4, 5, 6, 7, (byte) 0x88};
    assertThat(KeyEncoding.ofBytes(first, 0, 8)).isEqualTo(KeyEncoding.ofBytes(second, 0, 8));
    List<Binary> values = Stream.of(first, second, second, first).map(Binary::new).toList();
    int[] groups = new int[4];
    new GroupByHash(List.of(DataType.BINARY), memory)
        .assign(List.of(VectorBuilder.of(DataType.BINARY, values)), groups);
    assertThat(groups).containsExactly(0, 1, 1, 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"DICTIONARY", "REPLACED_DICTIONARY", "RUN_END"})
  void encodedKeysGroupByValue(Encoding encoding, @TempDir Path folder) {
    Random random = new Random(2);
    List<String> values =
        random.ints(3_000, 0, 400).mapToObj(n -> n % 50 == 0 ? null : "value " + n).toList();
    ArrowFiles.write(
        folder.resolve("t.arrows"),
        List.of(new Field("k", DataType.TEXT, true)),
        values.stream().map(Collections::singletonList).toList(),
        WriteOptions.STREAM.withEncoding(encoding).withBatchRows(500));
    GroupByHash grouper = new GroupByHash(List.of(DataType.TEXT), memory);
    int[] oddRows = IntStream.range(0, 250).map(i -> 2 * i + 1).toArray();
    int[] groups = new int[oddRows.length];
    Set<String> seen = new HashSet<>();
    try (Catalog catalog = Catalogs.open(folder);
        BlockReader reader = catalog.table("t").newReader()) {
      for (int block = 0; block < 6; block++) {
        Column column = reader.read(block).column(0);
        assertThat(column).isInstanceOf(DictionaryColumn.class);
        grouper.assign(List.of(column), oddRows, oddRows.length, groups);
        Vector keys = grouper.key(0, groups, groups.length);
        for (int i = 0; i < oddRows.length; i++) {
          assertThat(keys.get(i)).isEqualTo(values.get(500 * block + oddRows[i]));
          seen.add((String) keys.get(i));
        }
      }
    }
    assertThat(grouper.size()).isEqualTo(seen.size());
  }
}
