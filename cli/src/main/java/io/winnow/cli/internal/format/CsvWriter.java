package io.winnow.cli.internal.format;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;

/** CSV with a header, quoted as in RFC 4180. NULL is an empty cell, and empty text is "". */
public final class CsvWriter implements ResultWriter {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\r\n]|^\\s|\\s$|^$");

  /** Spreadsheets skip blanks before a formula, and some take the full-width signs too. */
  private static final Pattern FORMULA = Pattern.compile("[\t\r\n]|[\\s\\h]*[=+\\-@＝＋－＠]");

  private final Writer out;
  private final List<Field> fields;
  private final ZoneId zone;
  private final boolean guardsFormulas;

  public CsvWriter(OutputStream out, List<Field> fields, ZoneId zone, boolean guardsFormulas)
      throws IOException {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.fields = fields;
    this.zone = zone;
    this.guardsFormulas = guardsFormulas;
    for (int column = 0; column < fields.size(); column++) {
      writeText(fields.get(column).name());
      endCell(column);
    }
  }

  @Override
  public void write(VectorBlock block) throws IOException {
    for (int row = 0; row < block.rowCount(); row++) {
      for (int column = 0; column < fields.size(); column++) {
        Object value = block.column(column).get(row);
        DataType type = fields.get(column).type();
        if (value instanceof Number number
            && Double.isFinite(number.doubleValue())
            && type.kind().isNumeric()) {
          out.write(ValueText.format(value, type, zone));
        } else if (value != null) {
          writeText(ValueText.format(value, type, zone));
        }
        endCell(column);
      }
    }
    out.flush();
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }

  private void endCell(int column) throws IOException {
    out.write(column + 1 < fields.size() ? ',' : '\n');
  }

  /** Guarded text is always quoted, since some spreadsheets split cells at semicolons or tabs. */
  private void writeText(String text) throws IOException {
    if (guardsFormulas || NEEDS_QUOTES.matcher(text).find()) {
      String guard = guardsFormulas && FORMULA.matcher(text).lookingAt() ? "'" : "";
      out.append('"').append(guard).append(text.replace("\"", "\"\"")).append('"');
    } else {
      out.write(text);
    }
  }
}
