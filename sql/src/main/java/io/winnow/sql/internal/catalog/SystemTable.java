package io.winnow.sql.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table of {@code pg_catalog} or {@code information_schema}, without its rows. */
public record SystemTable(
    String schema, String name, boolean isView, long oid, List<Field> fields) {
  public static final String PG_CATALOG = "pg_catalog";
  public static final String INFORMATION_SCHEMA = "information_schema";

  private static final Supplier<Map<List<String>, SystemTable>> ALL =
      Suppliers.memoize(SystemTable::read);

  static Collection<SystemTable> all() {
    return ALL.get().values();
  }

  /** The names are in lower case. */
  public static @Nullable SystemTable find(String schema, String name) {
    return ALL.get().get(List.of(schema, name));
  }

  private static Map<List<String>, SystemTable> read() {
    try (InputStream in =
        requireNonNull(SystemTable.class.getResourceAsStream("system-tables.txt"))) {
      Map<List<String>, SystemTable> tables = new LinkedHashMap<>();
      String text = new String(in.readAllBytes(), UTF_8).replaceAll("#.*", "").strip();
      for (String entry : text.split("\\R\\R(?=\\w)", -1)) {
        List<String> words = List.of(entry.split("[\\s.]+"));
        List<Field> fields = words.stream().skip(4).map(SystemTable::field).toList();
        tables.put(
            words.subList(0, 2),
            new SystemTable(
                words.get(0),
                words.get(1),
                words.get(2).equals("view"),
                Long.parseLong(words.get(3)),
                fields));
      }
      return tables;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Field field(String column) {
    String[] parts = column.replace("!", "").split(":", 2);
    return new Field(
        parts[0],
        requireNonNull(PostgresType.named(parts.length == 1 ? "text" : parts[1])).describedType(),
        !column.endsWith("!"));
  }
}
