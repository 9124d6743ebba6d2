package io.winnow.sql.internal.parse;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A fault at one place of a statement. {@link #shownIn} adds the line, with a caret under it. */
public final class StatementException extends WinnowException {
  private static final long serialVersionUID = 1;

  /** How many characters of a long line are shown on each side of the place. */
  private static final int MARGIN = 60;

  private final int line;
  private final int column;

  public StatementException(SqlState state, SqlParserPos place, String message) {
    super(state, message);
    this.line = place.getLineNum();
    this.column = place.getColumnNum();
  }

  public StatementException(SqlState state, SqlNode node, String message) {
    this(state, node.getParserPosition(), message);
  }

  public WinnowException shownIn(String sql) {
    int start = 0;
    for (int passed = 1; passed < line; passed++) {
      start = sql.indexOf('\n', start) + 1;
    }
    int place = Math.min(sql.length(), start + Math.max(0, column - 1));
    int end = place;
    while (end < sql.length() && sql.charAt(end) != '\n' && sql.charAt(end) != '\r') {
      end++;
    }
    String before =
        place - start > MARGIN
            ? "…" + sql.substring(whole(sql, place - MARGIN), place)
            : sql.substring(start, place);
    String after =
        end - place > MARGIN
            ? sql.substring(place, whole(sql, place + MARGIN)) + "…"
            : sql.substring(place, end);
    return new WinnowException(
        state(),
        "Line %s, column %s: %s\n  %s\n  %s^"
            .formatted(
                line,
                column,
                getMessage(),
                (before + after).replaceAll("\\p{Cntrl}", " "),
                " ".repeat(before.codePoints().map(StatementException::cells).sum())),
        this);
  }

  /** An index that does not split a pair of surrogates. */
  private static int whole(String text, int index) {
    return Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
  }

  /** How wide a terminal draws the character. */
  private static int cells(int codePoint) {
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean isWide =
        (codePoint >= 0x2E80 && codePoint <= 0xD7A3)
            || (codePoint >= 0xFF01 && codePoint <= 0xFF60)
            || codePoint >= 0x1F300;
    return isWide ? 2 : 1;
  }
}
