package io.winnow.jdbc.internal.metadata;

import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.jdbc.internal.JdbcType;
import io.winnow.jdbc.internal.SelfWrapper;
import io.winnow.jdbc.internal.SqlErrors;
import io.winnow.jdbc.internal.Version;
import io.winnow.jdbc.internal.result.FixedRows;
import io.winnow.jdbc.internal.result.JdbcObjects;
import io.winnow.sql.internal.session.SessionCatalog;
import io.winnow.sql.internal.session.SessionCatalog.TableEntry;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.RowIdLifetime;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes Winnow, and a connection's schemas, tables, columns and functions. */
public final class WinnowDatabaseMetaData implements DatabaseMetaData, SelfWrapper {
  private static final List<String> TABLE_TYPES = List.of("TABLE", "VIEW");

  private final Connection connection;
  private final String url;
  private final SessionCatalog catalog;
  private final JdbcObjects objects;
  private final Consumer<WinnowException> warnings;

  /** How JDBC says that a limit is absent or unknown. */
  private static final int NO_LIMIT = 0;

  private record SchemaTable(String schema, TableEntry table) {}

  public WinnowDatabaseMetaData(
      Connection connection,
      String url,
      SessionCatalog catalog,
      JdbcObjects objects,
      Consumer<WinnowException> warnings) {
    this.connection = connection;
    this.url = url;
    this.catalog = catalog;
    this.objects = objects;
    this.warnings = warnings;
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public String getURL() {
    return url;
  }

  @Override
  public String getSQLKeywords() throws SQLException {
    return String.join(",", SqlErrors.call(catalog::reservedWords));
  }

  @Override
  public boolean supportsConvert(int fromType, int toType) {
    return TypeListing.canCast(fromType, toType);
  }

  @Override
  public ResultSet getTypeInfo() throws SQLException {
    return resultSet(TypeListing.rows(objects));
  }

  @Override
  public ResultSet getTableTypes() throws SQLException {
    return list(MetadataListing.TABLE_TYPES, rows -> TABLE_TYPES.forEach(rows::add));
  }

  @Override
  public ResultSet getSchemas() throws SQLException {
    return getSchemas(null, null);
  }

  @Override
  public ResultSet getSchemas(@Nullable String catalogName, @Nullable String schemaPattern)
      throws SQLException {
    return list(
        MetadataListing.SCHEMAS, rows -> schemas(catalogName, schemaPattern).forEach(rows::add));
  }

  @Override
  public ResultSet getTables(
      @Nullable String catalogName,
      @Nullable String schemaPattern,
      @Nullable String tablePattern,
      String @Nullable [] types)
      throws SQLException {
    return list(
        MetadataListing.TABLES,
        rows -> {
          List<SchemaTable> tables = tables(catalogName, schemaPattern, tablePattern);
          for (String type : TABLE_TYPES) {
            if (types == null
                || Stream.of(types).anyMatch(t -> type.equalsIgnoreCase(t) || "%".equals(t))) {
              tables.stream()
                  .filter(found -> found.table().isView() == type.equals("VIEW"))
                  .forEach(found -> rows.add(null, found.schema(), found.table().name(), type));
            }
          }
        });
  }

  /** A damaged table fails the call if it alone matches; among others it gives a warning. */
  @Override
  public ResultSet getColumns(
      @Nullable String catalogName,
      @Nullable String schemaPattern,
      @Nullable String tablePattern,
      @Nullable String columnPattern)
      throws SQLException {
    return list(
        MetadataListing.COLUMNS,
        rows -> {
          List<SchemaTable> tables = tables(catalogName, schemaPattern, tablePattern);
          for (SchemaTable table : tables) {
            try {
              addColumns(rows, table, columnPattern);
            } catch (WinnowException e) {
              if (tables.size() == 1) {
                throw e;
              }
              warnings.accept(e);
            }
          }
        });
  }

  private void addColumns(FixedRows rows, SchemaTable table, @Nullable String pattern) {
    List<Field> fields = catalog.columns(table.schema(), table.table().name());
    List<Integer> indexes = IntStream.range(0, fields.size()).boxed().toList();
    for (int index : NamePatterns.select(indexes, i -> fields.get(i).name(), pattern)) {
      Field field = fields.get(index);
      Kind kind = field.type().kind();
      JdbcType jdbc = objects.describe(field.type());
      rows.add(
          null,
          table.schema(),
          table.table().name(),
          field.name(),
          jdbc.code(),
          jdbc.name(),
          jdbc.precision() == 0 ? null : jdbc.precision(),
          null,
          kind.isInteger() || kind == Kind.DECIMAL || kind.hasTicks() ? field.type().scale() : null,
          kind.isNumeric() ? 10 : null,
          field.nullable() ? columnNullable : columnNoNulls,
          null,
          null,
          null,
          null,
          kind == Kind.TEXT || kind == Kind.BINARY ? JdbcType.UNBOUNDED : null,
          index + 1,
          field.nullable() ? "YES" : "NO",
          null,
          null,
          null,
          null,
          "NO",
          "NO");
    }
  }

  @Override
  public ResultSet getFunctions(
      @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String namePattern)
      throws SQLException {
    return list(
        MetadataListing.FUNCTIONS,
        rows -> {
          for (String schema : schemas(catalogName, schemaPattern)) {
            sorted(catalog.functionNames(schema), name -> name, namePattern)
                .forEach(name -> rows.add(null, schema, name, null, functionResultUnknown, name));
          }
        });
  }

  private List<String> schemas(@Nullable String catalogName, @Nullable String pattern) {
    boolean inNoCatalog = catalogName == null || catalogName.isEmpty() || catalogName.equals("%");
    return inNoCatalog ? sorted(catalog.schemaNames(), name -> name, pattern) : List.of();
  }

  private List<SchemaTable> tables(
      @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String tablePattern) {
    List<SchemaTable> tables = new ArrayList<>();
    for (String schema : schemas(catalogName, schemaPattern)) {
      sorted(catalog.tables(schema), TableEntry::name, tablePattern)
          .forEach(table -> tables.add(new SchemaTable(schema, table)));
    }
    return tables;
  }

  private static <T> List<T> sorted(
      List<T> items, Function<T, String> nameOf, @Nullable String pattern) {
    return NamePatterns.select(items, nameOf, pattern).stream()
        .sorted(Comparator.comparing(nameOf))
        .toList();
  }

  private ResultSet list(MetadataListing listing, Consumer<FixedRows> fill) throws SQLException {
    if (connection.isClosed()) {
      throw SqlErrors.connectionClosed();
    }
    FixedRows rows = listing.newRows();
    try {
      fill.accept(rows);
    } catch (RuntimeException e) {
      throw SqlErrors.translate(e);
    }
    return resultSet(rows);
  }

  private ResultSet resultSet(FixedRows rows) throws SQLException {
    return rows.toResultSet(objects);
  }

  @Override
  public ResultSet getCatalogs() throws SQLException {
    return resultSet(MetadataListing.CATALOGS.newRows());
  }

  @Override
  public ResultSet getProcedures(
      @Nullable String catalog, @Nullable String schemaPattern, @Nullable String namePattern)
      throws SQLException {
    return resultSet(MetadataListing.PROCEDURES.newRows());
  }

  @Override
  public ResultSet getProcedureColumns(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String namePattern,
      @Nullable String columnPattern)
      throws SQLException {
    return resultSet(MetadataListing.PROCEDURE_COLUMNS.newRows());
  }

  @Override
  public ResultSet getFunctionColumns(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String namePattern,
      @Nullable String columnPattern)
      throws SQLException {
    return resultSet(MetadataListing.FUNCTION_COLUMNS.newRows());
  }

  @Override
  public ResultSet getColumnPrivileges(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String columnPattern)
      throws SQLException {
    return resultSet(MetadataListing.COLUMN_PRIVILEGES.newRows());
  }

  @Override
  public ResultSet getTablePrivileges(
      @Nullable String catalog, @Nullable String schemaPattern, @Nullable String tablePattern)
      throws SQLException {
    return resultSet(MetadataListing.TABLE_PRIVILEGES.newRows());
  }

  @Override
  public ResultSet getBestRowIdentifier(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      int scope,
      boolean nullable)
      throws SQLException {
    return resultSet(MetadataListing.ROW_COLUMNS.newRows());
  }

  @Override
  public ResultSet getVersionColumns(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(MetadataListing.ROW_COLUMNS.newRows());
  }

  @Override
  public ResultSet getPrimaryKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(MetadataListing.PRIMARY_KEYS.newRows());
  }

  @Override
  public ResultSet getImportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(MetadataListing.FOREIGN_KEYS.newRows());
  }

  @Override
  public ResultSet getExportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(MetadataListing.FOREIGN_KEYS.newRows());
  }

  @Override
  public ResultSet getCrossReference(
      @Nullable String parentCatalog,
      @Nullable String parentSchema,
      @Nullable String parentTable,
      @Nullable String foreignCatalog,
      @Nullable String foreignSchema,
      @Nullable String foreignTable)
      throws SQLException {
    return resultSet(MetadataListing.FOREIGN_KEYS.newRows());
  }

  @Override
  public ResultSet getIndexInfo(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      boolean unique,
      boolean approximate)
      throws SQLException {
    return resultSet(MetadataListing.INDEXES.newRows());
  }

  @Override
  public ResultSet getUDTs(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String namePattern,
      int @Nullable [] types)
      throws SQLException {
    return resultSet(MetadataListing.USER_TYPES.newRows());
  }

  @Override
  public ResultSet getSuperTypes(
      @Nullable String catalog, @Nullable String schemaPattern, @Nullable String namePattern)
      throws SQLException {
    return resultSet(MetadataListing.SUPER_TYPES.newRows());
  }

  @Override
  public ResultSet getSuperTables(
      @Nullable String catalog, @Nullable String schemaPattern, @Nullable String tablePattern)
      throws SQLException {
    return resultSet(MetadataListing.SUPER_TABLES.newRows());
  }

  @Override
  public ResultSet getAttributes(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String typePattern,
      @Nullable String attributePattern)
      throws SQLException {
    return resultSet(MetadataListing.ATTRIBUTES.newRows());
  }

  @Override
  public ResultSet getClientInfoProperties() throws SQLException {
    return resultSet(MetadataListing.CLIENT_INFO.newRows());
  }

  @Override
  public ResultSet getPseudoColumns(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String tablePattern,
      @Nullable String columnPattern)
      throws SQLException {
    return resultSet(MetadataListing.PSEUDO_COLUMNS.newRows());
  }

  @Override
  public String getDatabaseProductName() {
    return "Winnow";
  }

  @Override
  public String getDriverName() {
    return "Winnow JDBC Driver";
  }

  @Override
  public String getDatabaseProductVersion() {
    return Version.text();
  }

  @Override
  public String getDriverVersion() {
    return Version.text();
  }

  @Override
  public int getDatabaseMajorVersion() {
    return Version.major();
  }

  @Override
  public int getDriverMajorVersion() {
    return Version.major();
  }

  @Override
  public int getDatabaseMinorVersion() {
    return Version.minor();
  }

  @Override
  public int getDriverMinorVersion() {
    return Version.minor();
  }

  @Override
  public int getJDBCMajorVersion() {
    return 4;
  }

  @Override
  public int getJDBCMinorVersion() {
    return 2;
  }

  @Override
  public String getUserName() {
    return "";
  }

  @Override
  public String getExtraNameCharacters() {
    return "";
  }

  @Override
  public String getIdentifierQuoteString() {
    return "\"";
  }

  @Override
  public String getSearchStringEscape() {
    return "\\";
  }

  @Override
  public String getSchemaTerm() {
    return "schema";
  }

  @Override
  public String getProcedureTerm() {
    return "procedure";
  }

  @Override
  public String getCatalogTerm() {
    return "catalog";
  }

  @Override
  public String getCatalogSeparator() {
    return ".";
  }

  @Override
  public boolean isCatalogAtStart() {
    return true;
  }

  @Override
  public boolean doesMaxRowSizeIncludeBlobs() {
    return true;
  }

  @Override
  public boolean locatorsUpdateCopy() {
    return true;
  }

  @Override
  public int getSQLStateType() {
    return sqlStateSQL;
  }

  @Override
  public RowIdLifetime getRowIdLifetime() {
    return RowIdLifetime.ROWID_UNSUPPORTED;
  }

  @Override
  public int getResultSetHoldability() {
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public int getMaxBinaryLiteralLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxCharLiteralLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxColumnNameLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxColumnsInGroupBy() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxColumnsInIndex() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxColumnsInOrderBy() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxColumnsInSelect() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxColumnsInTable() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxConnections() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxCursorNameLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxIndexLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxSchemaNameLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxProcedureNameLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxCatalogNameLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxRowSize() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxStatementLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxStatements() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxTableNameLength() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxTablesInSelect() {
    return NO_LIMIT;
  }

  @Override
  public int getMaxUserNameLength() {
    return NO_LIMIT;
  }

  @Override
  public boolean supportsResultSetType(int type) {
    return type == ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public boolean supportsResultSetConcurrency(int type, int concurrency) {
    return supportsResultSetType(type) && concurrency == ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public boolean supportsResultSetHoldability(int holdability) {
    return holdability == getResultSetHoldability();
  }

  @Override
  public String getNumericFunctions() {
    return "ABS,ACOS,ASIN,ATAN,ATAN2,CEILING,COS,COT,DEGREES,EXP,FLOOR,LOG,LOG10,MOD,PI,POWER,"
        + "RADIANS,RAND,ROUND,SIGN,SIN,SQRT,TAN,TRUNCATE";
  }

  @Override
  public String getStringFunctions() {
    return "ASCII,CHAR,CONCAT,DIFFERENCE,INSERT,LCASE,LEFT,LENGTH,LOCATE,LTRIM,REPEAT,REPLACE,"
        + "RIGHT,RTRIM,SOUNDEX,SPACE,SUBSTRING,UCASE";
  }

  @Override
  public String getSystemFunctions() {
    return "CONVERT,IFNULL";
  }

  @Override
  public String getTimeDateFunctions() {
    return "CURDATE,CURTIME,DAYNAME,DAYOFMONTH,DAYOFWEEK,DAYOFYEAR,HOUR,MINUTE,MONTH,MONTHNAME,NOW,"
        + "QUARTER,SECOND,TIMESTAMPADD,TIMESTAMPDIFF,WEEK,YEAR";
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public boolean usesLocalFiles() {
    return true;
  }

  @Override
  public boolean usesLocalFilePerTable() {
    return true;
  }

  @Override
  public boolean supportsOpenCursorsAcrossCommit() {
    return true;
  }

  @Override
  public boolean supportsOpenCursorsAcrossRollback() {
    return true;
  }

  @Override
  public boolean supportsOpenStatementsAcrossCommit() {
    return true;
  }

  @Override
  public boolean supportsOpenStatementsAcrossRollback() {
    return true;
  }

  @Override
  public int getDefaultTransactionIsolation() {
    return Connection.TRANSACTION_NONE;
  }

  @Override
  public boolean allProceduresAreCallable() {
    return false;
  }

  @Override
  public boolean supportsAlterTableWithAddColumn() {
    return false;
  }

  @Override
  public boolean supportsAlterTableWithDropColumn() {
    return false;
  }

  @Override
  public boolean supportsMultipleResultSets() {
    return false;
  }

  @Override
  public boolean supportsMultipleTransactions() {
    return false;
  }

  @Override
  public boolean supportsIntegrityEnhancementFacility() {
    return false;
  }

  @Override
  public boolean supportsSchemasInProcedureCalls() {
    return false;
  }

  @Override
  public boolean supportsSchemasInTableDefinitions() {
    return false;
  }

  @Override
  public boolean supportsSchemasInIndexDefinitions() {
    return false;
  }

  @Override
  public boolean supportsSchemasInPrivilegeDefinitions() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInProcedureCalls() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInTableDefinitions() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInIndexDefinitions() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInPrivilegeDefinitions() {
    return false;
  }

  @Override
  public boolean supportsPositionedDelete() {
    return false;
  }

  @Override
  public boolean supportsPositionedUpdate() {
    return false;
  }

  @Override
  public boolean supportsSelectForUpdate() {
    return false;
  }

  @Override
  public boolean supportsStoredProcedures() {
    return false;
  }

  @Override
  public boolean supportsTransactions() {
    return false;
  }

  @Override
  public boolean supportsDataDefinitionAndDataManipulationTransactions() {
    return false;
  }

  @Override
  public boolean supportsDataManipulationTransactionsOnly() {
    return false;
  }

  @Override
  public boolean supportsBatchUpdates() {
    return false;
  }

  @Override
  public boolean supportsSavepoints() {
    return false;
  }

  @Override
  public boolean supportsNamedParameters() {
    return false;
  }

  @Override
  public boolean supportsMultipleOpenResults() {
    return false;
  }

  @Override
  public boolean supportsGetGeneratedKeys() {
    return false;
  }

  @Override
  public boolean supportsStatementPooling() {
    return false;
  }

  @Override
  public boolean supportsStoredFunctionsUsingCallSyntax() {
    return false;
  }

  @Override
  public boolean dataDefinitionCausesTransactionCommit() {
    return false;
  }

  @Override
  public boolean dataDefinitionIgnoredInTransactions() {
    return false;
  }

  @Override
  public boolean ownUpdatesAreVisible(int resultSetType) {
    return false;
  }

  @Override
  public boolean ownDeletesAreVisible(int resultSetType) {
    return false;
  }

  @Override
  public boolean ownInsertsAreVisible(int resultSetType) {
    return false;
  }

  @Override
  public boolean othersUpdatesAreVisible(int resultSetType) {
    return false;
  }

  @Override
  public boolean othersDeletesAreVisible(int resultSetType) {
    return false;
  }

  @Override
  public boolean othersInsertsAreVisible(int resultSetType) {
    return false;
  }

  @Override
  public boolean updatesAreDetected(int resultSetType) {
    return false;
  }

  @Override
  public boolean deletesAreDetected(int resultSetType) {
    return false;
  }

  @Override
  public boolean insertsAreDetected(int resultSetType) {
    return false;
  }

  @Override
  public boolean autoCommitFailureClosesAllResultSets() {
    return false;
  }

  @Override
  public boolean generatedKeyAlwaysReturned() {
    return false;
  }

  /** Each level is accepted and ignored. Tools warn at every connect if theirs is refused. */
  @Override
  public boolean supportsTransactionIsolationLevel(int level) {
    return List.of(
            Connection.TRANSACTION_NONE,
            Connection.TRANSACTION_READ_UNCOMMITTED,
            Connection.TRANSACTION_READ_COMMITTED,
            Connection.TRANSACTION_REPEATABLE_READ,
            Connection.TRANSACTION_SERIALIZABLE)
        .contains(level);
  }

  @Override
  public boolean supportsColumnAliasing() {
    return true;
  }

  @Override
  public boolean supportsConvert() {
    return true;
  }

  @Override
  public boolean supportsTableCorrelationNames() {
    return true;
  }

  @Override
  public boolean supportsExpressionsInOrderBy() {
    return true;
  }

  @Override
  public boolean supportsOrderByUnrelated() {
    return true;
  }

  @Override
  public boolean supportsGroupBy() {
    return true;
  }

  @Override
  public boolean supportsGroupByUnrelated() {
    return true;
  }

  @Override
  public boolean supportsGroupByBeyondSelect() {
    return true;
  }

  @Override
  public boolean supportsLikeEscapeClause() {
    return true;
  }

  @Override
  public boolean supportsNonNullableColumns() {
    return true;
  }

  @Override
  public boolean supportsOuterJoins() {
    return true;
  }

  @Override
  public boolean supportsFullOuterJoins() {
    return true;
  }

  @Override
  public boolean supportsLimitedOuterJoins() {
    return true;
  }

  @Override
  public boolean supportsSchemasInDataManipulation() {
    return true;
  }

  @Override
  public boolean supportsSubqueriesInComparisons() {
    return true;
  }

  @Override
  public boolean supportsSubqueriesInExists() {
    return true;
  }

  @Override
  public boolean supportsSubqueriesInIns() {
    return true;
  }

  @Override
  public boolean supportsSubqueriesInQuantifieds() {
    return true;
  }

  @Override
  public boolean supportsCorrelatedSubqueries() {
    return true;
  }

  @Override
  public boolean supportsUnion() {
    return true;
  }

  @Override
  public boolean supportsUnionAll() {
    return true;
  }

  @Override
  public boolean supportsMinimumSQLGrammar() {
    return true;
  }

  @Override
  public boolean supportsCoreSQLGrammar() {
    return true;
  }

  @Override
  public boolean supportsANSI92EntryLevelSQL() {
    return true;
  }

  @Override
  public boolean nullPlusNonNullIsNull() {
    return true;
  }

  @Override
  public boolean nullsAreSortedHigh() {
    return true;
  }

  @Override
  public boolean storesMixedCaseIdentifiers() {
    return true;
  }

  @Override
  public boolean storesMixedCaseQuotedIdentifiers() {
    return true;
  }

  @Override
  public boolean allTablesAreSelectable() {
    return true;
  }

  @Override
  public boolean supportsDifferentTableCorrelationNames() {
    return false;
  }

  @Override
  public boolean supportsExtendedSQLGrammar() {
    return false;
  }

  @Override
  public boolean supportsANSI92IntermediateSQL() {
    return false;
  }

  @Override
  public boolean supportsANSI92FullSQL() {
    return false;
  }

  @Override
  public boolean supportsMixedCaseIdentifiers() {
    return false;
  }

  @Override
  public boolean supportsMixedCaseQuotedIdentifiers() {
    return false;
  }

  @Override
  public boolean supportsCatalogsInDataManipulation() {
    return false;
  }

  @Override
  public boolean nullsAreSortedLow() {
    return false;
  }

  @Override
  public boolean nullsAreSortedAtStart() {
    return false;
  }

  @Override
  public boolean nullsAreSortedAtEnd() {
    return false;
  }

  @Override
  public boolean storesUpperCaseIdentifiers() {
    return false;
  }

  @Override
  public boolean storesLowerCaseIdentifiers() {
    return false;
  }

  @Override
  public boolean storesUpperCaseQuotedIdentifiers() {
    return false;
  }

  @Override
  public boolean storesLowerCaseQuotedIdentifiers() {
    return false;
  }
}
