package io.winnow.cli;

import static java.util.Objects.requireNonNull;

import io.winnow.cli.internal.format.TableWriter;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.jdbc.internal.ConnectionUrl;
import io.winnow.sql.internal.session.QueryResult;
import io.winnow.sql.internal.session.Session;
import io.winnow.sql.internal.session.SessionCatalog.TableEntry;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "tables", description = "Lists the tables, with their sizes or their columns.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TablesCommand implements Callable<Integer> {
  private final Console console;

  @Option(
      names = {"-c", "--columns"},
      description = "List each column and its type.")
  private boolean listsColumns;

  @Mixin private DataArguments data;

  TablesCommand(Console console) {
    this.console = console;
  }

  /** A damaged table is reported after the others have been listed. */
  @Override
  public Integer call() throws IOException {
    ConnectionUrl url = data.url();
    List<WinnowException> failures = new ArrayList<>();
    boolean isEmpty = true;
    List<LeftOutFile> leftOut;
    TableWriter listing = new TableWriter(console.out(), headings(url.isModel()), ZoneOffset.UTC);
    try (Session session = url.open()) {
      leftOut = session.catalog().leftOutFiles();
      for (String schema : session.catalog().schemaNames()) {
        for (TableEntry table : session.catalog().tables(schema)) {
          isEmpty = false;
          try {
            list(session, schema, table, url.isModel(), listing);
          } catch (WinnowException e) {
            failures.add(e);
          }
        }
      }
    }
    listing.finish();
    for (LeftOutFile file : leftOut) {
      console.print(TableWriter.printable(file.message()) + "\n");
    }
    if (isEmpty) {
      console.error("There is no table. Files must end in .arrow, .arrows, .feather or .ipc.");
    }
    failures.forEach(failure -> console.error(failure.getMessage()));
    return failures.isEmpty() ? ExitCodes.OK : ExitCodes.FILE_PROBLEM;
  }

  private List<Field> headings(boolean isModel) {
    Field table = new Field("table", DataType.TEXT, false);
    if (listsColumns) {
      return List.of(
          table,
          new Field("column", DataType.TEXT, false),
          new Field("type", DataType.TEXT, false));
    }
    return List.of(
        table,
        new Field("columns", DataType.INTEGER, false),
        isModel
            ? new Field("type", DataType.TEXT, false)
            : new Field("rows", DataType.BIGINT, false));
  }

  /** A model's tables are not counted, since a view or another source may take long. */
  private void list(
      Session session, String schema, TableEntry table, boolean isModel, TableWriter listing)
      throws IOException {
    String name = isModel ? schema + "." + table.name() : table.name();
    List<Field> fields = session.catalog().columns(schema, table.name());
    if (listsColumns) {
      for (Field field : fields) {
        listing.writeRow(name, field.name(), field.type() + (field.nullable() ? "" : " NOT NULL"));
      }
    } else {
      String detail =
          isModel ? (table.isView() ? "view" : "table") : rowCount(session, table.name());
      listing.writeRow(name, Integer.toString(fields.size()), detail);
    }
  }

  private static String rowCount(Session session, String table) {
    Cancellation cancellation = Cancellation.withoutTimeout();
    String sql = "SELECT count(*) FROM \"" + table.replace("\"", "\"\"") + '"';
    try (QueryResult result = session.prepare(sql, cancellation).execute(List.of(), cancellation)) {
      return String.valueOf(requireNonNull(result.next()).column(0).get(0));
    }
  }
}
