package io.winnow.adapter.internal.schema;

import io.winnow.adapter.internal.option.Options;
import io.winnow.adapter.internal.rex.FunctionCompiler;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.text.Accents;
import io.winnow.store.internal.catalog.Catalogs;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaVersion;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.apache.calcite.schema.lookup.Named;
import org.jspecify.annotations.Nullable;

/** A folder of Arrow files as a Calcite schema. Each statement sees the files as they are then. */
public final class WinnowSchema extends AbstractSchema implements AutoCloseable {
  private final Catalog catalog;
  private final Options options;
  private final FunctionCompiler compiler;
  private final Predicate<String> namesSchema;

  /** In one statement's snapshot, the tables that it has looked up; otherwise null. */
  private final @Nullable Map<String, Optional<WinnowTable>> looked;

  private WinnowSchema(
      Catalog catalog,
      Options options,
      FunctionCompiler compiler,
      Predicate<String> namesSchema,
      @Nullable Map<String, Optional<WinnowTable>> looked) {
    this.catalog = catalog;
    this.options = options;
    this.compiler = compiler;
    this.looked = looked;
    this.namesSchema = namesSchema;
  }

  public static WinnowSchema open(Path path, Options options) {
    return open(path, options, name -> false);
  }

  /** For a schema that stands beside others, whose names pass the test. */
  public static WinnowSchema open(Path path, Options options, Predicate<String> namesSchema) {
    return new WinnowSchema(
        Catalogs.open(path, options.cacheBytes()),
        options,
        new FunctionCompiler(),
        namesSchema,
        null);
  }

  public Options options() {
    return options;
  }

  public List<LeftOutFile> leftOutFiles() {
    return catalog.leftOutFiles();
  }

  public Catalog catalog() {
    return catalog;
  }

  FunctionCompiler compiler() {
    return compiler;
  }

  @Override
  public Schema snapshot(SchemaVersion version) {
    return new WinnowSchema(catalog, options, compiler, namesSchema, new ConcurrentHashMap<>());
  }

  @Override
  public Lookup<org.apache.calcite.schema.Table> tables() {
    return new Tables();
  }

  @Override
  public void close() {
    catalog.close();
  }

  private final class Tables implements Lookup<org.apache.calcite.schema.Table> {
    @Override
    public @Nullable WinnowTable get(String name) {
      return (looked == null ? find(name) : looked.computeIfAbsent(name, this::find)).orElse(null);
    }

    private Optional<WinnowTable> find(String name) {
      List<String> names = catalog.tableNames();
      if (names.contains(name)) {
        return Optional.of(new WinnowTable(WinnowSchema.this, name));
      }
      // Calcite tries the first part of schema.table as a table too.
      boolean isOther =
          namesSchema.test(name) || names.stream().anyMatch(known -> Accents.sameName(known, name));
      boolean isLeftOut = looked != null && !isOther && catalog.leftOutTables().containsKey(name);
      return isLeftOut ? Optional.of(new WinnowTable(WinnowSchema.this, name)) : Optional.empty();
    }

    @Override
    public @Nullable Named<org.apache.calcite.schema.Table> getIgnoreCase(String name) {
      WinnowTable table = get(name);
      if (table == null) {
        List<String> matches =
            catalog.tableNames().stream().filter(known -> Accents.sameName(known, name)).toList();
        table = matches.size() == 1 ? get(matches.get(0)) : null;
      }
      return table == null ? null : new Named<>(table.name(), table);
    }

    @Override
    public Set<String> getNames(LikePattern pattern) {
      // A statement also finds the tables that are left out, whose columns then say why there are
      // none.
      Set<String> leftOut = looked == null ? Set.of() : catalog.leftOutTables().keySet();
      return Stream.concat(catalog.tableNames().stream(), leftOut.stream())
          .filter(pattern.matcher()::apply)
          .collect(Collectors.toCollection(LinkedHashSet::new));
    }
  }
}
