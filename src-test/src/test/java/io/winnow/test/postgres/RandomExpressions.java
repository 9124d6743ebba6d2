package io.winnow.test.postgres;

import io.winnow.test.postgres.Scope.Column;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes expressions of a given type from the {@link Form forms}. */
final class RandomExpressions {
  private static final Pattern CHOICE = Pattern.compile("\\{([^{}]*)}");
  private static final Pattern OPERAND = Pattern.compile("([$@])([a-zTU]+)([!'=]?)");

  private final Dice dice;
  private final RandomQueries queries;
  private final boolean postgresDialect;

  RandomExpressions(Dice dice, RandomQueries queries, boolean postgresDialect) {
    this.dice = dice;
    this.queries = queries;
    this.postgresDialect = postgresDialect;
  }

  Sql any(ValueType type, Scope scope) {
    boolean isExact = type != ValueType.APPROXIMATE;
    if (scope.windows() != null && dice.percent(50)) {
      Sql call = scope.windows().call(type, scope.with((RandomWindows) null));
      if (call != null) {
        return call;
      }
    }
    if (isExact && scope.binds() && dice.grows(type == ValueType.BOOLEAN ? 22 : 6, 3)) {
      return subQuery(type, scope.with((RandomWindows) null));
    }
    if (scope.keys() != null && dice.percent(isExact ? 45 : 80)) {
      return aggregate(type, scope);
    }
    return !isExact || dice.grows(type == ValueType.BOOLEAN ? 90 : 45, 1)
        ? call("scalar", type, scope)
        : leaf(type, scope);
  }

  /** Never a bare constant, which ORDER BY and GROUP BY would read as a position. */
  Sql key(ValueType type, Scope scope) {
    Sql column = dice.grows(30, 1) ? null : column(type, scope, scope);
    Sql key = column != null ? column : call("scalar", type, scope);
    return key.precedence() == Precedence.SIGN ? key(type, scope) : key;
  }

  Sql aggregate(ValueType type, Scope scope) {
    if (type == ValueType.INT && !scope.keys().isEmpty() && dice.percent(20)) {
      List<Sql> keys = scope.keys().subList(dice.below(scope.keys().size()), scope.keys().size());
      return Sql.expression(type, Precedence.ATOM, "grouping(", Sql.list(keys), ")");
    }
    Scope rows = scope.ungrouped(dice.percent(10));
    Sql call = dice.percent(25) ? call("group", type, rows) : null;
    return Sql.expression(
        type, Precedence.ATOM, call != null ? call : call("aggregate", type, rows), filter(rows));
  }

  Sql filter(Scope rows) {
    return dice.grows(15, 1)
        ? Sql.optional(" FILTER (WHERE ", any(ValueType.BOOLEAN, rows), ")")
        : Sql.NOTHING;
  }

  /** Null if the section has no form of the type. */
  Sql call(String section, ValueType type, Scope scope) {
    List<Form> forms = Form.of(section, type, postgresDialect);
    if (forms.isEmpty()) {
      return null;
    }
    Form form = dice.pick(forms);
    String text =
        CHOICE
            .matcher(form.text())
            .replaceAll(
                choice -> Matcher.quoteReplacement(dice.pick(choice.group(1).split(";", -1))));
    ValueType anyType = dice.pick(ValueType.MIX);
    Map<String, Sql> repeated = new HashMap<>();
    List<Object> parts = new ArrayList<>();
    Matcher slot = OPERAND.matcher(text);
    int end = 0;
    while (slot.find()) {
      String name =
          Map.of("T", type.name(), "U", anyType.name()).getOrDefault(slot.group(2), slot.group(2));
      Sql operand =
          slot.group(3).equals("=")
              ? repeated.computeIfAbsent(name, same -> operand(same, "", scope.withoutParameters()))
              : operand(name, slot.group(3), scope);
      // Conditions may regroup freely: whatever PostgreSQL makes of them is a condition again.
      boolean regroups = type == ValueType.BOOLEAN && operand.role() == type && dice.percent(30);
      parts.add(text.substring(end, slot.start()));
      parts.add(
          slot.group(1).equals("@") && !regroups
              ? operand.atLeast(form.precedence().ofOperand(slot.start() == 0))
              : dice.percent(4) ? Sql.of("(", operand, ")") : operand);
      end = slot.end();
    }
    parts.add(text.substring(end));
    return Sql.expression(type, form.precedence(), parts.toArray());
  }

  private Sql operand(String typeName, String mark, Scope scope) {
    if (typeName.equals("count")) {
      int count = dice.below(5);
      return Sql.of(scope.binds() && dice.percent(25) ? new Sql.Bound(count) : count);
    }
    ValueType type = ValueType.valueOf(typeName.toUpperCase(Locale.ROOT));
    if (mark.equals("'") && dice.percent(25)) {
      return Sql.of(dice.percent(20) ? "NULL" : ValueType.quoted(dice.pick(type.constants)));
    }
    return mark.equals("!") ? leaf(type, scope) : any(type, scope);
  }

  Sql leaf(ValueType type, Scope scope) {
    Scope owner = scope;
    while (owner.outer() != null && (owner.columns().isEmpty() || dice.percent(25))) {
      owner = owner.outer();
    }
    Sql column = dice.percent(80) ? column(type, owner, scope) : null;
    return column != null ? column : constant(type, scope);
  }

  Sql constant(ValueType type, Scope scope) {
    String constant = dice.pick(type.constants);
    if (scope.binds() && dice.percent(25)) {
      return Sql.expression(type, Precedence.ATOM, new Sql.Bound(type.boundValue.apply(constant)));
    }
    if (dice.percent(6)) {
      return Sql.expression(type, Precedence.CAST, "NULL::" + type.sqlName);
    }
    return type == ValueType.TEXT && dice.percent(80)
        ? Sql.expression(type, Precedence.ATOM, dice.pick("", "", "E") + ValueType.quoted(constant))
        : type.literal(constant);
  }

  /** One of the owner's columns or grouping keys, as the user's scope names it; null if none. */
  Sql column(ValueType type, Scope owner, Scope user) {
    if (owner.keys() != null) {
      // PostgreSQL matches a computed key only in its own query.
      List<Sql> keys =
          owner.keys().stream()
              .filter(key -> key.role() == type)
              .filter(key -> owner == user || key.parts().get(0).toString().matches("\\w+\\.\\w+"))
              .toList();
      return keys.isEmpty() ? null : dice.pick(keys);
    }
    List<Column> columns =
        owner.columns().stream()
            .filter(
                column -> column.type() == type && (column.table() != null || user.finds(column)))
            .toList();
    if (columns.isEmpty()) {
      return null;
    }
    Column column = dice.pick(columns);
    return Sql.expression(
        type,
        Precedence.ATOM,
        user.finds(column) && dice.percent(50) ? column.name() : column.qualified());
  }

  private Sql subQuery(ValueType type, Scope scope) {
    if (type != ValueType.BOOLEAN || dice.percent(10)) {
      return Sql.expression(type, Precedence.ATOM, "(", queries.oneRow(type, scope), ")");
    }
    ValueType compared = dice.pick(ValueType.MIX);
    int kind = dice.below(10);
    if (kind < 3) {
      return Sql.expression(
          type, Precedence.ATOM, "EXISTS (", queries.rows(List.of(compared), scope), ")");
    }
    boolean isPair = kind == 3;
    Sql value =
        isPair
            ? Sql.of("(", any(ValueType.INT, scope), ", ", any(compared, scope), ")")
            : any(compared, scope).atLeast(Precedence.OTHER);
    String test =
        kind < 8
            ? dice.pick(" IN (", " NOT IN (")
            : dice.pick(" = ", " <> ", " < ", " >= ") + dice.pick("ANY (", "ALL (", "SOME (");
    Sql rows = queries.rows(isPair ? List.of(ValueType.INT, compared) : List.of(compared), scope);
    return Sql.expression(
        type, kind < 8 ? Precedence.RANGE : Precedence.COMPARISON, value, test, rows, ")");
  }
}
