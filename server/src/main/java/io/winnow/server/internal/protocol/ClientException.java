package io.winnow.server.internal.protocol;

/** An error that only the server has, with PostgreSQL's SQLState for it. */
public final class ClientException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Clients act on these, so they are PostgreSQL's own. */
  public enum State {
    PROTOCOL_VIOLATION("08P01"),
    NOT_SUPPORTED("0A000"),
    RESULT_CHANGED("0A000"),
    INVALID_ENCODING("22021"),
    INVALID_SETTING("22023"),
    INVALID_BINARY("22P03"),
    IN_TRANSACTION("25001"),
    NO_TRANSACTION("25P01"),
    FAILED_TRANSACTION("25P02"),
    UNKNOWN_STATEMENT("26000"),
    NOT_AUTHORIZED("28000"),
    WRONG_PASSWORD("28P01"),
    UNKNOWN_CURSOR("34000"),
    UNKNOWN_SAVEPOINT("3B001"),
    UNKNOWN_DATABASE("3D000"),
    UNKNOWN_PARAMETER("42P02"),
    DUPLICATE_CURSOR("42P03"),
    DUPLICATE_STATEMENT("42P05"),
    UNTYPED_PARAMETER("42P18"),
    TOO_MANY_CONNECTIONS("53300"),
    LIMIT_EXCEEDED("54000"),
    CANCELLED("57014"),
    SHUTTING_DOWN("57P01");

    private final String code;

    State(String code) {
      this.code = code;
    }

    public String code() {
      return code;
    }
  }

  private final State state;

  public ClientException(State state, String message) {
    super(message);
    this.state = state;
  }

  public static ClientException violation(String message) {
    return new ClientException(State.PROTOCOL_VIOLATION, message);
  }

  public State state() {
    return state;
  }
}
