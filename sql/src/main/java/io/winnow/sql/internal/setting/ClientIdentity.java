package io.winnow.sql.internal.setting;

/**
 * Who a session is for, as {@code version()}, {@code current_user} and their kin say.
 *
 * @param product Winnow's name and version
 */
public record ClientIdentity(String product, String database, String user, int processId) {
  /** For a session inside its user's own program, which has no login. */
  public static ClientIdentity embedded(String product) {
    return new ClientIdentity(product, "winnow", "", 0);
  }
}
