package io.winnow.cli.internal.format;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.Field;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.utils.WCWidth;

/** Aligned columns for people. The first rows set the widths, so that the rest can stream. */
public final class TableWriter implements ResultWriter {
  private static final int MEASURED_ROWS = 1000;

  /** A longer cell is written whole, but does not widen its column. */
  private static final int MAX_PADDED_WIDTH = 100;

  private final Writer out;
  private final List<Field> fields;
  private final ZoneId zone;
  private final int[] widths;
  private final List<String[]> heldRows = new ArrayList<>();
  private boolean started;
  private long rowCount;

  public TableWriter(OutputStream out, List<Field> fields, ZoneId zone) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.fields = fields;
    this.zone = zone;
    this.widths = new int[fields.size()];
  }

  /** Spells out the characters that would break a line or drive a terminal. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean reordersText = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
      if (c == '\n' || c == '\r' || c == '\t') {
        shown.append(c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
      } else if (Character.isISOControl(c) || reordersText) {
        shown.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** The same, but the lines stay apart. */
  public static String printableLines(String text) {
    return text.lines().map(TableWriter::printable).collect(Collectors.joining("\n"));
  }

  @Override
  public void write(VectorBlock block) throws IOException {
    String[] cells = new String[fields.size()];
    for (int row = 0; row < block.rowCount(); row++) {
      for (int column = 0; column < cells.length; column++) {
        Object value = block.column(column).get(row);
        cells[column] =
            value == null ? "NULL" : ValueText.format(value, fields.get(column).type(), zone);
      }
      writeRow(cells);
    }
    out.flush();
  }

  public void writeRow(String... cells) throws IOException {
    heldRows.add(Stream.of(cells).map(TableWriter::printable).toArray(String[]::new));
    rowCount++;
    if (rowCount >= MEASURED_ROWS) {
      writeHeldRows();
    }
  }

  /** Writes the rows so far, with no count after them. */
  public void flush() throws IOException {
    writeHeldRows();
    out.flush();
  }

  @Override
  public void finish() throws IOException {
    writeHeldRows();
    out.append("(" + rowCount + (rowCount == 1 ? " row)\n" : " rows)\n")).flush();
  }

  private void writeHeldRows() throws IOException {
    if (!started) {
      started = true;
      String[] header =
          fields.stream().map(field -> printable(field.name())).toArray(String[]::new);
      measure(header);
      heldRows.forEach(this::measure);
      writeLine(header);
      writeLine(IntStream.of(widths).mapToObj("-"::repeat).toArray(String[]::new));
    }
    for (String[] cells : heldRows) {
      writeLine(cells);
    }
    heldRows.clear();
  }

  private void measure(String[] cells) {
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.max(widths[column], Math.min(MAX_PADDED_WIDTH, width(cells[column])));
    }
  }

  private void writeLine(String[] cells) throws IOException {
    int owed = 0;
    for (int column = 0; column < cells.length; column++) {
      int padding = Math.max(0, widths[column] - width(cells[column]));
      boolean alignsRight = fields.get(column).type().kind().isNumeric();
      owed += alignsRight ? padding : 0;
      // Spaces are written only before text, so that no line ends in them.
      if (!cells[column].isEmpty()) {
        out.append(" ".repeat(owed)).append(cells[column]);
        owed = 0;
      }
      owed += 2 + (alignsRight ? 0 : padding);
    }
    out.write('\n');
  }

  private static int width(String text) {
    return text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
  }
}
