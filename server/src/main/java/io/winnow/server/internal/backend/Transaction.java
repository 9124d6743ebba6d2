package io.winnow.server.internal.backend;

import static java.util.Objects.requireNonNull;

import io.winnow.server.internal.protocol.ClientException;
import io.winnow.sql.internal.command.SessionCommand;
import io.winnow.sql.internal.setting.SessionSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connection's transaction. Nothing is ever written, so it governs only settings, cursors, and
 * what may follow an error. Outside a block it lasts until the client next waits for an answer.
 */
final class Transaction {
  private static final int MAX_SAVEPOINTS = 10_000;

  private record Savepoint(String name, SessionSettings.Changes settings) {}

  private final SessionSettings settings;
  private final Runnable onEnd;
  private final List<Savepoint> savepoints = new ArrayList<>();
  private SessionSettings.@Nullable Changes atStart;
  private boolean isBlock;
  private boolean hasFailed;

  Transaction(SessionSettings settings, Runnable onEnd) {
    this.settings = settings;
    this.onEnd = onEnd;
  }

  /** As ReadyForQuery gives it. */
  char status() {
    return hasFailed ? 'E' : isBlock ? 'T' : 'I';
  }

  boolean isBlock() {
    return isBlock;
  }

  /** Before each step of a statement; the command is null for a query. */
  void admit(@Nullable SessionCommand command) {
    boolean recovers =
        command instanceof SessionCommand.End
            || command instanceof SessionCommand.Empty
            || (command instanceof SessionCommand.EndSavepoint end && end.rollsBack());
    if (hasFailed && !recovers) {
      throw new ClientException(
          ClientException.State.FAILED_TRANSACTION,
          "current transaction is aborted, commands ignored until end of transaction block");
    } else if (atStart == null) {
      atStart = settings.changes();
      settings.beginTransaction();
    }
  }

  void begin() {
    admit(null);
    isBlock = true;
  }

  /** Says whether it committed, which a failed one cannot. */
  boolean end(boolean commits) {
    boolean isKept = commits && !hasFailed;
    if (!isKept && atStart != null) {
      settings.restore(atStart);
    }
    settings.endTransaction();
    savepoints.clear();
    atStart = null;
    isBlock = false;
    hasFailed = false;
    onEnd.run();
    return isKept;
  }

  void fail() {
    if (isBlock) {
      hasFailed = true;
      settings.restore(
          savepoints.isEmpty()
              ? requireNonNull(atStart)
              : savepoints.get(savepoints.size() - 1).settings);
    } else {
      end(false);
    }
  }

  void requireBlock(String statement) {
    if (!isBlock) {
      throw new ClientException(
          ClientException.State.NO_TRANSACTION, statement + " can be used only after BEGIN.");
    }
  }

  /**
   * Some drivers make one before each statement and release none, so past the limit old ones are
   * forgotten.
   */
  void savepoint(String name) {
    requireBlock("SAVEPOINT");
    if (savepoints.size() == MAX_SAVEPOINTS) {
      savepoints.remove(MAX_SAVEPOINTS / 2);
    }
    savepoints.add(new Savepoint(name, settings.changes()));
  }

  void endSavepoint(String name, boolean rollsBack) {
    requireBlock(rollsBack ? "ROLLBACK TO" : "RELEASE");
    int index = savepoints.stream().map(Savepoint::name).toList().lastIndexOf(name);
    if (index < 0) {
      throw new ClientException(
          ClientException.State.UNKNOWN_SAVEPOINT, "There is no savepoint \"" + name + "\".");
    } else if (rollsBack) {
      settings.restore(savepoints.get(index).settings);
      hasFailed = false;
    }
    savepoints.subList(rollsBack ? index + 1 : index, savepoints.size()).clear();
  }
}
