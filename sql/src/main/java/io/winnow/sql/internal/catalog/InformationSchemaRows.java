package io.winnow.sql.internal.catalog;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;

/** The rows of {@code information_schema}. */
record InformationSchemaRows(CatalogSnapshot catalog, CatalogRows rows) {
  private static final int MAX_TEXT_BYTES = 1 << 30;

  void fill(String table) {
    switch (table) {
      case "information_schema_catalog_name" -> rows.add().with("catalog_name", catalog.database());
      case "character_sets" ->
          rows.add()
              .with("character_set_name form_of_use", "UTF8")
              .with("character_repertoire", "UCS")
              .with("default_collate_catalog", catalog.database());
      case "schemata" ->
          catalog
              .schemas()
              .forEach(
                  schema ->
                      rows.add()
                          .with("catalog_name", catalog.database())
                          .with("schema_name", schema)
                          .with("schema_owner", catalog.user()));
      case "tables" ->
          catalog
              .entries()
              .forEach(
                  entry ->
                      about(entry)
                          .with("table_type", entry.isView() ? "VIEW" : "BASE TABLE")
                          .with("is_insertable_into is_typed", "NO"));
      case "views" ->
          catalog.entries().stream().filter(CatalogEntry::isView).forEach(this::addView);
      case "table_privileges", "role_table_grants" ->
          catalog
              .entries()
              .forEach(
                  entry ->
                      about(entry)
                          .with("grantor grantee", catalog.user())
                          .with("privilege_type", "SELECT")
                          .with("is_grantable", "NO")
                          .with("with_hierarchy", "YES"));
      case "columns" ->
          catalog.entries().stream()
              .filter(
                  entry ->
                      rows.mayWant("table_name", entry.name())
                          && rows.mayWant("table_schema", entry.schema()))
              .forEach(this::addColumns);
      default -> {
        // Files have no keys, sequences, routines or triggers.
      }
    }
  }

  private CatalogRows.Row about(CatalogEntry entry) {
    return rows.add()
        .with("table_catalog", catalog.database())
        .with("table_schema", entry.schema())
        .with("table_name", entry.name());
  }

  private void addView(CatalogEntry view) {
    about(view)
        .with("view_definition", view.definition())
        .with("check_option", "NONE")
        .with("is_updatable is_insertable_into is_trigger_updatable is_trigger_deletable", "NO")
        .with("is_trigger_insertable_into", "NO");
  }

  private void addColumns(CatalogEntry entry) {
    catalog.cancellation().check();
    int position = 0;
    for (Field column : entry.columns().get()) {
      PostgresType type = PostgresType.of(column.type());
      CatalogRows.Row row =
          about(entry)
              .with("column_name", column.name())
              .with("ordinal_position", ++position)
              .with("dtd_identifier", Integer.toString(position))
              .with("is_nullable", column.nullable() ? "YES" : "NO")
              .with("data_type", type.element() != null ? "ARRAY" : type.sqlName())
              .with("udt_catalog", catalog.database())
              .with("udt_schema", SystemTable.PG_CATALOG)
              .with("udt_name", type.name())
              .with("is_self_referencing is_identity identity_cycle is_updatable", "NO")
              .with("is_generated", "NEVER");
      addSizes(column.type(), type, row);
    }
  }

  private static void addSizes(DataType ours, PostgresType type, CatalogRows.Row row) {
    Kind kind = ours.kind();
    if (kind.isNumeric()) {
      row.with("numeric_precision", type.precision(PostgresType.modifier(ours)))
          .with("numeric_precision_radix", kind == Kind.DECIMAL ? 10 : 2)
          .with("numeric_scale", type.scale(PostgresType.modifier(ours)));
    } else if (type.fractionDigits() != null) {
      row.with("datetime_precision", type.fractionDigits());
    } else if (kind == Kind.TEXT) {
      row.with("character_octet_length", MAX_TEXT_BYTES);
    }
  }
}
