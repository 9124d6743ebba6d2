package io.winnow.sql.internal.session;

import io.winnow.sql.internal.parse.ScriptParser;
import java.util.function.ObjIntConsumer;

/** Finds the statements of a script, which a {@link Session} takes one at a time. */
public final class Scripts {
  private Scripts() {}

  /** See {@link ScriptParser#split}. */
  public static void split(String script, ObjIntConsumer<String> statement) {
    ScriptParser.split(script, statement);
  }
}
