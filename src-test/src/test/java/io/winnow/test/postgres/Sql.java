package io.winnow.test.postgres;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A piece of a statement, as a tree, so that a failing statement can be cut down. One instance may
 * stand in several places, as a grouping key does.
 *
 * @param role a {@link ValueType} or a {@link Role}; pieces of one role can stand for each other
 * @param parts text, other pieces and bound values
 */
record Sql(Object role, Precedence precedence, List<Object> parts) {
  static final Sql NOTHING = of();

  enum Role {
    FIXED,
    OPTIONAL,
    /** The ORDER BY that decides the order of the final rows. */
    FINAL_ORDER,
    QUERY,
    TABLE,
    /** Puts its one part in parentheses if that binds more loosely than its own precedence. */
    OPERAND
  }

  record Bound(Object value) {}

  static Sql of(Object... parts) {
    return as(Role.FIXED, parts);
  }

  static Sql optional(Object... parts) {
    return as(Role.OPTIONAL, parts);
  }

  static Sql as(Role role, Object... parts) {
    return new Sql(role, Precedence.ATOM, List.of(parts));
  }

  static Sql expression(ValueType type, Precedence precedence, Object... parts) {
    return new Sql(type, precedence, List.of(parts));
  }

  /** With commas between. */
  static Sql list(List<?> items) {
    return list(items, Role.FIXED);
  }

  /** With commas between, and the given role for each item after the first. */
  static Sql list(List<?> items, Role ofLaterItems) {
    List<Object> parts = new ArrayList<>();
    items.forEach(item -> parts.add(parts.isEmpty() ? item : as(ofLaterItems, ", ", item)));
    return of(parts.toArray());
  }

  Sql atLeast(Precedence needed) {
    return new Sql(Role.OPERAND, needed, List.of(this));
  }

  /** This piece and all below it, outermost first. */
  Stream<Sql> pieces() {
    return Stream.concat(
        Stream.of(this),
        parts.stream().filter(Sql.class::isInstance).flatMap(part -> ((Sql) part).pieces()));
  }

  Sql replace(Sql piece, Sql replacement) {
    if (this == piece) {
      return replacement;
    }
    List<Object> replaced = new ArrayList<>(parts);
    boolean changed = false;
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Sql part) {
        replaced.set(i, part.replace(piece, replacement));
        changed |= replaced.get(i) != part;
      }
    }
    return changed ? new Sql(role, precedence, replaced) : this;
  }

  /** Adds the bound values to the list, in the order of their question marks. */
  String text(List<Object> values) {
    StringBuilder text = new StringBuilder();
    write(text, values);
    return text.toString();
  }

  private void write(StringBuilder text, List<Object> values) {
    boolean enclosed =
        role == Role.OPERAND && ((Sql) parts.get(0)).precedence.compareTo(precedence) < 0;
    text.append(enclosed ? "(" : "");
    for (Object part : parts) {
      if (part instanceof Sql piece) {
        piece.write(text, values);
      } else if (part instanceof Bound bound) {
        text.append('?');
        values.add(bound.value());
      } else {
        text.append(part);
      }
    }
    text.append(enclosed ? ")" : "");
  }
}
