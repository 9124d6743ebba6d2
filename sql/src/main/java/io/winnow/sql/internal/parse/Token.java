package io.winnow.sql.internal.parse;

import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * One word, name, literal or symbol of a statement.
 *
 * @param value a name or a string without its quotes and escapes, or a number's digits
 * @param key what the grammar matches: a word in upper case, or a symbol; empty for the rest
 * @param start where its text starts in the statement, and {@code end} where it ends
 */
record Token(Type type, String value, String key, int start, int end, SqlParserPos position) {
  enum Type {
    WORD,
    QUOTED_NAME,
    STRING,
    BYTES,
    NUMBER,
    SYMBOL,
    END
  }

  boolean is(String wordOrSymbol) {
    return key.equals(wordOrSymbol);
  }

  /** Whether it is a name even with no AS or dot before it. */
  boolean isName() {
    return type == Type.QUOTED_NAME || (type == Type.WORD && !Keywords.isReserved(key));
  }
}
