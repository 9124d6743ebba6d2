package io.winnow.sql.internal.catalog;

import static java.util.Objects.requireNonNullElse;

import io.winnow.core.internal.type.Field;
import io.winnow.sql.internal.setting.SessionSettings;
import io.winnow.sql.internal.setting.Setting;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of {@code pg_catalog}. */
record PostgresCatalogRows(CatalogSnapshot catalog, CatalogRows rows) {
  private static final long CATALOG_OID = 11;
  private static final long HEAP_OID = 2;
  private static final long DEFAULT_COLLATION_OID = 100;
  private static final long DEFAULT_TABLESPACE_OID = 1663;
  private static final int UTF8_ENCODING = 6;
  private static final long FIRST_FUNCTION_OID = 6000;
  private static final List<String> ROLES = List.of("in", "out", "recv", "send");

  /** The types' own functions, by which clients tell an array from other types. */
  private static final List<String> FUNCTIONS =
      PostgresType.all().stream()
          .flatMap(type -> ROLES.stream().map(type::function))
          .distinct()
          .toList();

  /** Null if there is none of that name. */
  static @Nullable Long functionOid(String name) {
    return FUNCTIONS.contains(name) ? FIRST_FUNCTION_OID + FUNCTIONS.indexOf(name) : null;
  }

  static @Nullable String functionName(long oid) {
    long index = oid - FIRST_FUNCTION_OID;
    return index >= 0 && index < FUNCTIONS.size() ? FUNCTIONS.get((int) index) : null;
  }

  void fill(String table) {
    switch (table) {
      case "pg_namespace" ->
          catalog
              .schemas()
              .forEach(
                  schema ->
                      rows.add()
                          .with("oid", catalog.schemaOid(schema))
                          .with("nspname", schema)
                          .with("nspowner", CatalogSnapshot.USER_OID));
      case "pg_class" -> catalog.entries().forEach(this::addClass);
      case "pg_attribute" ->
          catalog.entries().stream()
              .filter(entry -> rows.mayWant("attrelid", entry.oid()))
              .forEach(this::addAttributes);
      case "pg_type" -> PostgresType.all().forEach(this::addType);
      case "pg_proc" -> FUNCTIONS.forEach(this::addFunction);
      case "pg_tables" -> tables().forEach(this::addTable);
      case "pg_stat_all_tables" -> tables().forEach(this::addStatistics);
      case "pg_stat_user_tables", "pg_statio_user_tables" ->
          tables().filter(entry -> !entry.isSystem()).forEach(this::addStatistics);
      case "pg_views" ->
          catalog.entries().stream().filter(CatalogEntry::isView).forEach(this::addView);
      case "pg_database" -> addDatabase();
      case "pg_roles", "pg_user" -> addRole();
      case "pg_stat_activity" -> addActivity();
      case "pg_settings" -> SessionSettings.known().forEach(this::addSetting);
      case "pg_timezone_names" ->
          ZoneId.getAvailableZoneIds().stream().sorted().forEach(this::addZone);
      case "pg_am" -> rows.add().with("oid", HEAP_OID).with("amname", "heap").with("amtype", "t");
      case "pg_tablespace" ->
          rows.add()
              .with("oid", DEFAULT_TABLESPACE_OID)
              .with("spcname", "pg_default")
              .with("spcowner", CatalogSnapshot.USER_OID);
      case "pg_collation" -> {
        addCollation(DEFAULT_COLLATION_OID, "default");
        addCollation(950, "C");
      }
      default -> {
        // Files have no indexes, constraints, defaults, comments, triggers or the like.
      }
    }
  }

  private Stream<CatalogEntry> tables() {
    return catalog.entries().stream().filter(entry -> !entry.isView());
  }

  private void addClass(CatalogEntry entry) {
    rows.add()
        .with("oid", entry.oid())
        .with("relname", entry.name())
        .with("relnamespace", catalog.schemaOid(entry.schema()))
        .with("relowner", CatalogSnapshot.USER_OID)
        .with("relam", entry.isView() ? 0 : HEAP_OID)
        .with("reltuples", entry.rowCount())
        .with("relpersistence", "p")
        .with("relkind", entry.isView() ? "v" : "r")
        .with("relnatts", (Supplier<Integer>) () -> entry.columns().get().size())
        .with("relispopulated", true)
        .with("relreplident", entry.isView() ? "n" : "d");
  }

  private void addAttributes(CatalogEntry entry) {
    catalog.cancellation().check();
    int position = 0;
    for (Field column : entry.columns().get()) {
      PostgresType type = PostgresType.of(column.type());
      addLayout("att", type)
          .with("attrelid", entry.oid())
          .with("attname", column.name())
          .with("atttypid", type.oid())
          .with("attnum", ++position)
          .with("attndims", type.element() == null ? 0 : 1)
          .with("atttypmod", PostgresType.modifier(column.type()))
          .with("attstattarget attcacheoff", -1)
          .with("attnotnull", !column.nullable())
          .with("attislocal", true);
    }
  }

  /** The columns that pg_type and pg_attribute share, each under its own prefix. */
  private CatalogRows.Row addLayout(String prefix, PostgresType type) {
    int length = type.length();
    boolean isText = requireNonNullElse(type.element(), type).category() == 'S';
    return rows.add()
        .with(prefix + "len", length)
        .with(prefix + "byval", length > 0 && length <= Long.BYTES)
        .with(prefix + "align", length == 1 ? "c" : length == 2 ? "s" : length >= 8 ? "d" : "i")
        .with(prefix + "storage", length > 0 ? "p" : "x")
        .with(prefix + "collation", isText ? DEFAULT_COLLATION_OID : 0);
  }

  private void addType(PostgresType type) {
    PostgresType element = type.element();
    addLayout("typ", type)
        .with("oid", type.oid())
        .with("typname", type.name())
        .with("typnamespace", CATALOG_OID)
        .with("typowner", CatalogSnapshot.USER_OID)
        .with("typtype", type.arrayOid() == 0 && element == null ? "p" : "b")
        .with("typcategory", String.valueOf(type.category()))
        .with("typisdefined", true)
        .with("typdelim", ",")
        .with("typelem", element == null ? 0 : element.oid())
        .with("typarray", type.arrayOid())
        .with("typinput", functionOid(type.function("in")))
        .with("typoutput", functionOid(type.function("out")))
        .with("typreceive", functionOid(type.function("recv")))
        .with("typsend", functionOid(type.function("send")))
        .with("typtypmod", -1);
  }

  private void addFunction(String name) {
    rows.add()
        .with("oid", functionOid(name))
        .with("proname prosrc", name)
        .with("pronamespace", CATALOG_OID)
        .with("proowner", CatalogSnapshot.USER_OID)
        .with("prokind", "f")
        .with("provolatile proparallel", "s")
        .with("prorettype", PostgresType.UNKNOWN.oid())
        .with("proargtypes", List.of());
  }

  private void addTable(CatalogEntry entry) {
    rows.add()
        .with("schemaname", entry.schema())
        .with("tablename", entry.name())
        .with("tableowner", catalog.user())
        .with("hasindexes hasrules hastriggers rowsecurity", false);
  }

  private void addView(CatalogEntry entry) {
    rows.add()
        .with("schemaname", entry.schema())
        .with("viewname", entry.name())
        .with("viewowner", catalog.user())
        .with("definition", entry.definition());
  }

  private void addStatistics(CatalogEntry entry) {
    rows.add()
        .with("relid", entry.oid())
        .with("schemaname", entry.schema())
        .with("relname", entry.name())
        .with("n_live_tup", (Supplier<Long>) () -> Math.max(0, entry.rowCount().get()))
        .with("n_dead_tup", 0);
  }

  private void addDatabase() {
    rows.add()
        .with("oid", CatalogSnapshot.DATABASE_OID)
        .with("datname", catalog.database())
        .with("datdba", CatalogSnapshot.USER_OID)
        .with("encoding", UTF8_ENCODING)
        .with("datlocprovider", "c")
        .with("datallowconn", true)
        .with("datconnlimit", -1)
        .with("dattablespace", DEFAULT_TABLESPACE_OID)
        .with("datcollate datctype", "C");
  }

  private void addRole() {
    rows.add()
        .with("oid usesysid", CatalogSnapshot.USER_OID)
        .with("rolname usename", catalog.user())
        .with("rolsuper rolcreaterole rolcreatedb rolreplication rolbypassrls", false)
        .with("usecreatedb usesuper userepl usebypassrls", false)
        .with("rolinherit rolcanlogin", true)
        .with("rolconnlimit", -1)
        .with("rolpassword passwd", "********");
  }

  /** A session sees only itself. */
  private void addActivity() {
    rows.add()
        .with("datid", CatalogSnapshot.DATABASE_OID)
        .with("datname", catalog.database())
        .with("pid", catalog.settings().identity().processId())
        .with("usesysid", CatalogSnapshot.USER_OID)
        .with("usename", catalog.user())
        .with("application_name", catalog.settings().get("application_name"))
        .with("state", "active")
        .with("backend_type", "client backend");
  }

  private void addSetting(Setting setting) {
    rows.add()
        .with("name", setting.name())
        .with("setting", catalog.settings().get(setting.name()))
        .with(
            "short_desc",
            setting.check() == null ? "It is fixed." : "It may be " + setting.expected() + ".")
        .with("context", setting.check() == null ? "internal" : "user")
        .with("vartype", "string")
        .with("boot_val", setting.initial())
        .with("pending_restart", false);
  }

  private void addZone(String name) {
    ZonedDateTime now = ZonedDateTime.now(ZoneId.of(name));
    rows.add()
        .with("name", name)
        .with(
            "abbrev",
            (Supplier<String>) () -> DateTimeFormatter.ofPattern("z", Locale.US).format(now))
        .with("utc_offset", now.getOffset().getTotalSeconds() * 1_000_000L)
        .with("is_dst", now.getZone().getRules().isDaylightSavings(now.toInstant()));
  }

  private void addCollation(long oid, String name) {
    rows.add()
        .with("oid", oid)
        .with("collname", name)
        .with("collnamespace", CATALOG_OID)
        .with("collowner", CatalogSnapshot.USER_OID)
        .with("collprovider", "c")
        .with("collisdeterministic", true)
        .with("collencoding", -1)
        .with("collcollate collctype", "C");
  }
}
