package io.winnow.adapter.internal.types;

import io.winnow.core.internal.type.Binary;
import org.apache.calcite.avatica.util.ByteString;

/**
 * A UUID as Calcite's runtime holds it: bytes that print as a UUID. Its own UUID type has no
 * getBytes and no MIN, and sorts by signed halves.
 */
final class UuidBytes extends ByteString {
  private static final long serialVersionUID = 1;

  UuidBytes(Binary value) {
    super(value.bytes());
  }

  @Override
  public String toString() {
    return new Binary(getBytes()).toUuid().toString();
  }
}
