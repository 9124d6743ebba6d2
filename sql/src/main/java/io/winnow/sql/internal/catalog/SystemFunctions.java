package io.winnow.sql.internal.catalog;

import static io.winnow.core.internal.type.DataType.BIGINT;
import static io.winnow.core.internal.type.DataType.BOOLEAN;
import static io.winnow.core.internal.type.DataType.INTEGER;
import static io.winnow.core.internal.type.DataType.TEXT;
import static io.winnow.sql.internal.catalog.SystemFunction.ANY;
import static io.winnow.sql.internal.catalog.SystemFunction.Trait.ACTS;
import static io.winnow.sql.internal.catalog.SystemFunction.Trait.GIVES_ROWS;
import static io.winnow.sql.internal.catalog.SystemFunction.Trait.TAKES_NULLS;
import static io.winnow.sql.internal.catalog.SystemFunction.strict;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.sql.internal.setting.Identifiers;
import io.winnow.sql.internal.setting.Setting;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's functions about the session and the catalog, and those that queries on it use. */
public final class SystemFunctions {
  private static final DataType TEXTS = DataType.list(TEXT);
  private static final Map<String, SystemFunction> BY_NAME = new HashMap<>();

  static {
    addSession();
    addObjects();
    addAbsences();
    addPrivileges();
    addText();
    addLists();
  }

  private SystemFunctions() {}

  /** By its name in upper case. */
  public static @Nullable SystemFunction find(String name) {
    return BY_NAME.get(name);
  }

  public static List<String> names() {
    return BY_NAME.keySet().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  private static void add(SystemFunction function) {
    BY_NAME.put(function.name(), function);
  }

  private static void addEach(String names, Function<String, SystemFunction> function) {
    Stream.of(names.split("\\s+")).map(function).forEach(SystemFunctions::add);
  }

  private static void addSession() {
    add(strict("version", TEXT, (c, a) -> version(c)));
    addEach("current_database current_catalog", name -> strict(name, TEXT, (c, a) -> c.database()));
    addEach(
        "current_user current_role session_user user",
        name -> strict(name, TEXT, (c, a) -> c.user()));
    add(
        strict(
            "current_schemas",
            TEXTS,
            (c, a) ->
                Stream.concat(
                        Stream.of(SystemTable.PG_CATALOG).filter(own -> (Boolean) a.get(0)),
                        c.userSearchPath().stream())
                    .toList(),
            BOOLEAN));
    add(strict("pg_backend_pid", INTEGER, (c, a) -> (long) c.settings().identity().processId()));
    add(
        strict(
            "pg_postmaster_start_time",
            DataType.ticks(Kind.TIMESTAMP_TZ, 3),
            (c, a) ->
                ProcessHandle.current()
                    .info()
                    .startInstant()
                    .map(Instant::toEpochMilli)
                    .orElse(null)));
    add(strict("pg_client_encoding", TEXT, (c, a) -> c.settings().get(Setting.CLIENT_ENCODING)));
    add(strict("getdatabaseencoding", TEXT, (c, a) -> "UTF8"));
    add(strict("pg_encoding_to_char", TEXT, (c, a) -> a.get(0).equals(6L) ? "UTF8" : "", BIGINT));
    add(
        strict(
            "pg_char_to_encoding",
            INTEGER,
            (c, a) -> "UTF8".equalsIgnoreCase((String) a.get(0)) ? 6L : -1L,
            TEXT));
    add(
        strict(
                "current_setting",
                TEXT,
                (c, a) ->
                    a.contains(true)
                        ? c.settings().find((String) a.get(0))
                        : c.settings().get((String) a.get(0)),
                TEXT,
                BOOLEAN)
            .taking(1, 2));
    add(
        strict("set_config", TEXT, SystemFunctions::setConfig, TEXT, TEXT, BOOLEAN)
            .with(ACTS, TAKES_NULLS));
    add(
        strict(
                "pg_sleep",
                TEXT,
                (c, a) -> sleep((Double) a.get(0), c.cancellation()),
                DataType.DOUBLE)
            .with(ACTS));
  }

  private static void addObjects() {
    for (ObjectIdType type : ObjectIdType.values()) {
      add(
          strict(
              "to_" + type, ObjectIdValues.TYPE, (c, a) -> type.find(c, (String) a.get(0)), TEXT));
    }
    add(
        strict(
                "format_type",
                TEXT,
                (c, a) -> formatType((Long) a.get(0), (Long) a.get(1)),
                BIGINT,
                BIGINT)
            .with(TAKES_NULLS));
    add(
        strict(
            "pg_get_userbyid",
            TEXT,
            (c, a) ->
                a.get(0).equals(CatalogSnapshot.USER_OID)
                    ? c.user()
                    : "unknown (OID=" + a.get(0) + ")",
            BIGINT));
    add(
        strict(
            "pg_table_is_visible",
            BOOLEAN,
            (c, a) -> table(c, a.get(0)).map(c::isVisible).orElse(null),
            ANY));
    add(
        strict(
                "pg_get_viewdef",
                TEXT,
                (c, a) -> table(c, a.get(0)).map(CatalogEntry::definition).orElse(null),
                ANY)
            .taking(1, 2));
    addMeasure("_pg_char_max_length", PostgresType::maxLength);
    addMeasure("_pg_numeric_precision", PostgresType::precision);
    addMeasure("_pg_numeric_scale", PostgresType::scale);
    addMeasure("_pg_datetime_precision", (type, modifier) -> type.fractionDigits());
    // All of these lie in pg_catalog.
    addEach(
        "pg_type_is_visible pg_function_is_visible pg_collation_is_visible pg_operator_is_visible pg_opclass_is_visible pg_opfamily_is_visible pg_conversion_is_visible pg_statistics_obj_is_visible",
        name -> strict(name, BOOLEAN, (c, a) -> true, ANY));
  }

  /** Of a type's OID and modifier. */
  private static void addMeasure(
      String name, BiFunction<PostgresType, Long, @Nullable Long> measure) {
    add(
        strict(
            name,
            INTEGER,
            (c, a) -> {
              PostgresType type = PostgresType.withOid((Long) a.get(0));
              return type == null ? null : measure.apply(type, (Long) a.get(1));
            },
            BIGINT,
            BIGINT));
  }

  /** About what files lack, or Winnow does not know. PostgreSQL gives the same for such objects. */
  private static void addAbsences() {
    addEach(
        """
        obj_description col_description shobj_description pg_get_expr pg_get_indexdef
        pg_get_constraintdef pg_get_triggerdef pg_get_ruledef pg_get_partkeydef
        pg_get_partition_constraintdef pg_get_serial_sequence pg_get_statisticsobjdef
        pg_get_statisticsobjdef_columns pg_get_functiondef pg_get_function_result
        pg_get_function_sqlbody
        pg_get_function_arguments pg_get_function_identity_arguments oidvectortypes""",
        name -> strict(name, TEXT, (c, a) -> null, ANY).taking(1, 3));
    addEach(
        "pg_relation_size pg_table_size pg_total_relation_size pg_database_size pg_tablespace_size pg_stat_get_numscans",
        name -> strict(name, BIGINT, (c, a) -> null, ANY).taking(1, 2));
    addEach("inet_server_addr inet_client_addr", name -> strict(name, TEXT, (c, a) -> null));
    addEach("inet_server_port inet_client_port", name -> strict(name, INTEGER, (c, a) -> null));
    add(strict("pg_indexes_size", BIGINT, (c, a) -> 0L, ANY));
    add(strict("pg_my_temp_schema", BIGINT, (c, a) -> 0L));
    addEach(
        "pg_tablespace_location pg_advisory_unlock_all",
        name -> strict(name, TEXT, (c, a) -> "", ANY).taking(0, 1));
    addEach(
        "pg_is_in_recovery pg_is_other_temp_schema pg_relation_is_publishable pg_indexam_has_property pg_index_column_has_property",
        name -> strict(name, BOOLEAN, (c, a) -> false, ANY).taking(0, 3));
    add(
        strict("pg_partition_ancestors", DataType.list(BIGINT), (c, a) -> List.of(), ANY)
            .with(GIVES_ROWS));
  }

  private static void addPrivileges() {
    addEach(
        "has_table_privilege has_any_column_privilege has_column_privilege has_schema_privilege has_database_privilege has_function_privilege has_type_privilege has_sequence_privilege has_tablespace_privilege pg_has_role",
        name ->
            strict(name, BOOLEAN, (c, a) -> onlyReads(a.get(a.size() - 1).toString()), ANY)
                .taking(2, 4));
  }

  private static void addText() {
    add(strict("nameconcatoid", TEXT, (c, a) -> a.get(0) + "_" + a.get(1), TEXT, BIGINT));
    add(strict("quote_ident", TEXT, (c, a) -> Identifiers.quote((String) a.get(0)), TEXT));
    add(strict("quote_literal", TEXT, (c, a) -> CatalogText.literal((String) a.get(0)), TEXT));
    add(
        strict("quote_nullable", TEXT, (c, a) -> CatalogText.literal((String) a.get(0)), TEXT)
            .with(TAKES_NULLS));
    add(
        strict(
                "parse_ident",
                TEXTS,
                (c, a) -> Identifiers.split((String) a.get(0), '.'),
                TEXT,
                BOOLEAN)
            .taking(1, 2));
    add(
        strict("format", TEXT, (c, a) -> CatalogText.format(a), TEXT)
            .taking(1, Integer.MAX_VALUE)
            .with(TAKES_NULLS));
    addEach(
        "json_build_object jsonb_build_object",
        name ->
            strict(name, TEXT, (c, a) -> CatalogText.jsonObject(a), ANY)
                .taking(0, Integer.MAX_VALUE)
                .with(TAKES_NULLS, SystemFunction.Trait.TAKES_JSON));
    add(strict("pg_size_pretty", TEXT, (c, a) -> CatalogText.size((Long) a.get(0)), BIGINT));
  }

  private static void addLists() {
    add(strict("array_lower", INTEGER, (c, a) -> positions(a).isEmpty() ? null : 1L, ANY, BIGINT));
    add(
        strict("generate_subscripts", DataType.list(INTEGER), (c, a) -> positions(a), ANY, BIGINT)
            .with(GIVES_ROWS));
    DataType keyword =
        DataType.struct(
            List.of(
                new Field("word", TEXT, true),
                new Field("catcode", TEXT, true),
                new Field("catdesc", TEXT, true)));
    add(
        strict(
                "pg_get_keywords",
                DataType.list(keyword),
                (c, a) ->
                    Identifiers.KEYWORDS.stream()
                        .map(word -> List.of(word, "R", "reserved"))
                        .toList())
            .with(GIVES_ROWS));
    DataType numbered =
        DataType.struct(List.of(new Field("x", BIGINT, true), new Field("n", INTEGER, true)));
    add(
        strict(
                "_pg_expandarray",
                DataType.list(numbered),
                (c, a) -> {
                  List<?> list = (List<?>) a.get(0);
                  return IntStream.range(0, list.size())
                      .mapToObj(i -> Arrays.asList(list.get(i), i + 1L))
                      .toList();
                },
                DataType.list(BIGINT))
            .with(GIVES_ROWS));
  }

  /** Tools that write PostgreSQL's SQL read its version from the start of this. */
  private static String version(CatalogSnapshot catalog) {
    String product = catalog.settings().identity().product();
    return catalog.dialect() == Dialect.POSTGRESQL
        ? "PostgreSQL " + Setting.SERVER_VERSION + " (" + product + ")"
        : product;
  }

  private static Optional<CatalogEntry> table(CatalogSnapshot catalog, Object nameOrOid) {
    return Optional.ofNullable(catalog.entry(ObjectIdType.REGCLASS.require(catalog, nameOrOid)));
  }

  private static @Nullable String setConfig(CatalogSnapshot catalog, List<Object> arguments) {
    if (!(arguments.get(0) instanceof String name)) {
      return null;
    }
    catalog.settings().set(name, (String) arguments.get(1), Boolean.TRUE.equals(arguments.get(2)));
    return catalog.settings().find(name);
  }

  private static String sleep(double seconds, Cancellation cancellation) {
    long start = System.nanoTime();
    while ((System.nanoTime() - start) / 1e9 < seconds) {
      cancellation.check();
      LockSupport.parkNanos(2_000_000);
    }
    return "";
  }

  private static @Nullable String formatType(@Nullable Long oid, @Nullable Long modifier) {
    if (oid == null || oid == 0) {
      return oid == null ? null : "-";
    }
    PostgresType type = PostgresType.withOid(oid);
    return type == null ? "???" : type.format(modifier == null ? -1 : modifier);
  }

  /** Whether one in a list such as 'SELECT, UPDATE' is a right that the user has. */
  private static boolean onlyReads(String privileges) {
    return Stream.of(privileges.split(","))
        .anyMatch(one -> one.strip().matches("(?i)select|usage|connect|execute|member"));
  }

  /** Of the first argument, in the dimension that the second names. */
  private static List<Long> positions(List<Object> arguments) {
    if (!(arguments.get(0) instanceof List<?> list)) {
      throw new ValueException(SqlState.TYPE_MISMATCH, "Only a list has positions.");
    }
    return LongStream.rangeClosed(1, arguments.get(1).equals(1L) ? list.size() : 0)
        .boxed()
        .toList();
  }
}
