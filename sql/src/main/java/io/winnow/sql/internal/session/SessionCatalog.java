package io.winnow.sql.internal.session;

import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.type.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names that a session's queries can use. Arguments are exact names. */
public interface SessionCatalog {
  record TableEntry(String name, boolean isView) {}

  List<String> schemaNames();

  /** Where a table without a schema is looked for. */
  @Nullable String currentSchema();

  void setCurrentSchema(String schema);

  /** Opens no data file. */
  List<TableEntry> tables(String schema);

  /** Throws if the table is damaged. */
  List<Field> columns(String schema, String table);

  /**
   * The files of all schemas that look like data, but are in no table. It searches every folder.
   */
  List<LeftOutFile> leftOutFiles();

  /** The functions that the model defines in the schema. */
  List<String> functionNames(String schema);

  /** The words that must be quoted to be used as names. */
  List<String> reservedWords();
}
