package io.winnow.sql.internal.session;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.sql.internal.command.SessionCommand;
import io.winnow.sql.internal.parse.CommandParser;
import io.winnow.sql.internal.parse.ScriptParser;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the statements of a script, which a {@link Session} takes one at a time. */
public final class Scripts {
  private Scripts() {}

  /** Null for a statement that a session is to prepare. */
  public static @Nullable SessionCommand command(String statement, Cancellation cancellation) {
    return CommandParser.parse(statement, cancellation);
  }

  /** See {@link ScriptParser#split}. */
  public static void split(String script, ObjIntConsumer<String> statement) {
    ScriptParser.split(script, statement);
  }
}
