package io.winnow.sql.internal.parse;

import java.util.function.ObjIntConsumer;

/** Splits a script at the semicolons that the lexer finds, outside quotes and comments. */
public final class ScriptParser {
  private ScriptParser() {}

  /**
   * Passes over parts that hold only blanks and comments. A statement that cannot be split into
   * tokens takes the rest of the script, for the parser to report in its turn.
   *
   * @param statement gets each one's text, and the line on which it starts
   */
  public static void split(String script, ObjIntConsumer<String> statement) {
    Lexer lexer = new Lexer(script, false);
    Token first = null;
    try {
      while (lexer.skipBlanks()) {
        Token token = lexer.next();
        if (!token.is(";")) {
          first = first == null ? token : first;
        } else if (first != null) {
          statement.accept(
              script.substring(first.start(), token.start()), first.position().getLineNum());
          first = null;
        }
      }
    } catch (StatementException e) {
      first = first == null ? lexer.unfinished() : first;
    }
    if (first != null) {
      statement.accept(script.substring(first.start()), first.position().getLineNum());
    }
  }
}
