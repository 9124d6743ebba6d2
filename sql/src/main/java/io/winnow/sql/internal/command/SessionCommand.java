package io.winnow.sql.internal.command;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement about transactions, settings, prepared statements, cursors or COPY. */
public sealed interface SessionCommand {
  /** Only blanks and comments. */
  record Empty() implements SessionCommand {}

  /**
   * @param tag BEGIN or START TRANSACTION, as it was written
   * @param modes the settings that it asks for, such as an isolation level
   */
  record Begin(String tag, List<Assignment> modes) implements SessionCommand {}

  /** COMMIT or ROLLBACK; {@code chains} if another transaction starts at once. */
  record End(boolean commits, boolean chains) implements SessionCommand {}

  record Savepoint(String name) implements SessionCommand {}

  /** RELEASE, or ROLLBACK TO. */
  record EndSavepoint(String name, boolean rollsBack) implements SessionCommand {}

  /** SET or RESET, as {@code tag} says. */
  record Configure(String tag, List<Assignment> assignments) implements SessionCommand {}

  record ResetAll() implements SessionCommand {}

  record DiscardAll() implements SessionCommand {}

  /** One that undoes what Winnow never has, such as UNLISTEN or DISCARD TEMP. */
  record Nothing(String tag) implements SessionCommand {}

  /** The types are as written, without their lengths. */
  record Prepare(String name, List<String> types, String query) implements SessionCommand {}

  /** The arguments are the text of a select list, or empty. */
  record Execute(String name, String arguments) implements SessionCommand {}

  /** With no name, of all. */
  record Deallocate(@Nullable String name) implements SessionCommand {}

  /** {@code isHeld} if the cursor outlives its transaction. */
  record Declare(String name, boolean isBinary, boolean isHeld, String query)
      implements SessionCommand {}

  /** FETCH, or MOVE if it {@code skips} the rows. */
  record Fetch(String name, long count, boolean skips) implements SessionCommand {}

  /** With no name, of all. */
  record Close(@Nullable String name) implements SessionCommand {}

  /** COPY to the client. The options' names are in lower case. */
  record Copy(String query, Map<String, String> options) implements SessionCommand {}

  /** With no value, the default. */
  record Assignment(String name, @Nullable String value, boolean isLocal) {}
}
