package io.winnow.engine.internal.function;

import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.function.scalar.NestedFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Expressions as SQL, for EXPLAIN. */
public final class SqlText {
  private static final int MAX_LISTED = 10;
  private static final Pattern PLAIN_NAME =
      Pattern.compile("[\\p{L}_][\\p{L}\\d_$]*+(?:\\.[\\p{L}_][\\p{L}\\d_$]*+)?");

  /** How tightly an operator binds, from the loosest. */
  private enum Level {
    OR,
    AND,
    NOT,
    TEST,
    SUM,
    PRODUCT,
    SIGNED,
    ATOM
  }

  private record Sql(String text, Level level) {
    /** The text as an operand of an operator of that level. */
    String within(Level operator) {
      return level == Level.ATOM || level.compareTo(operator) > 0 ? text : "(" + text + ")";
    }
  }

  private final List<String> columnNames;

  private SqlText(List<String> columnNames) {
    this.columnNames = columnNames;
  }

  /** Long sets are cut short, with their size. */
  public static String of(Expr expr, List<String> columnNames) {
    return new SqlText(columnNames).write(expr).text;
  }

  private Sql write(Expr expr) {
    if (expr instanceof Expr.ColumnRef column) {
      return atom(name(columnNames.get(column.index())));
    }
    if (expr instanceof Expr.Literal literal) {
      String text = literal(literal.value(), literal.type());
      return new Sql(text, text.startsWith("-") ? Level.SIGNED : Level.ATOM);
    }
    if (expr instanceof Expr.Foreign foreign) {
      return atom(foreign.function().toSql(texts(expr.operands(), Level.ATOM)));
    }
    if (expr instanceof Expr.Named call) {
      return atom(call.name() + "(" + String.join(", ", texts(expr.operands(), Level.OR)) + ")");
    }
    if (expr instanceof Expr.InSet in) {
      return inSet(operand(expr, 0, Level.TEST), in.values());
    }
    if (expr instanceof Expr.InKeys in) {
      return test(operand(expr, 0, Level.TEST) + " IN (" + in.keys().size() + " join keys)");
    }
    return call((Expr.Call) expr);
  }

  private Sql call(Expr.Call call) {
    List<Expr> operands = call.operands();
    Op op = call.op();
    return switch (op) {
      case OR -> infix(call, Level.OR);
      case AND -> infix(call, Level.AND);
      case NOT -> not(operands.get(0));
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, NOT_DISTINCT ->
          infix(call, Level.TEST);
      case ADD, SUBTRACT, CONCAT -> infix(call, Level.SUM);
      case MULTIPLY, DIVIDE, MODULO -> infix(call, Level.PRODUCT);
      case IS_NULL, IS_TRUE, IS_FALSE ->
          test(operand(call, 0, Level.TEST) + " " + op.name().replace('_', ' '));
      case IN ->
          test(
              operand(call, 0, Level.TEST)
                  + " IN "
                  + list(operands.subList(1, operands.size()), x -> write(x).text));
      case LIKE, ILIKE, SIMILAR -> like(call, " ");
      case NEGATE -> new Sql("-" + operand(call, 0, Level.ATOM), Level.SIGNED);
      case CASE -> cases(operands);
      case CAST, TRY_CAST ->
          atom(op + "(" + write(operands.get(0)).text + " AS " + call.type() + ")");
      case EXTRACT ->
          atom(
              "EXTRACT("
                  + Exprs.textOf(operands.get(0))
                  + " FROM "
                  + write(operands.get(1)).text
                  + ")");
      case POSITION -> atom("POSITION(" + String.join(" IN ", texts(operands, Level.TEST)) + ")");
      case FIELD -> {
        Field field = operands.get(0).type().children().get(NestedFunctions.fieldPosition(call));
        yield atom(operand(call, 0, Level.ATOM) + "." + name(field.name()));
      }
      case ITEM -> atom(operand(call, 0, Level.ATOM) + "[" + write(operands.get(1)).text + "]");
      default -> atom(op + "(" + String.join(", ", texts(operands, Level.OR)) + ")");
    };
  }

  private Sql not(Expr negated) {
    if (negated instanceof Expr.Call call) {
      if (call.op() == Op.IS_NULL) {
        return test(operand(call, 0, Level.TEST) + " IS NOT NULL");
      }
      if (call.op() == Op.LIKE || call.op() == Op.ILIKE || call.op() == Op.SIMILAR) {
        return like(call, " NOT ");
      }
    }
    return new Sql("NOT " + write(negated).within(Level.ATOM), Level.NOT);
  }

  private Sql like(Expr.Call call, String before) {
    List<String> texts = texts(call.operands(), Level.TEST);
    String escape = texts.size() > 2 ? " ESCAPE " + texts.get(2) : "";
    return test(texts.get(0) + before + call.op().symbol() + " " + texts.get(1) + escape);
  }

  private Sql cases(List<Expr> operands) {
    StringBuilder text = new StringBuilder("CASE");
    for (int i = 0; i < operands.size(); i++) {
      text.append(i == operands.size() - 1 ? " ELSE " : i % 2 == 0 ? " WHEN " : " THEN ");
      text.append(write(operands.get(i)).text);
    }
    return atom(text + " END");
  }

  private static Sql inSet(String operand, ValueSet set) {
    List<ValueSet.Range> ranges = set.ranges();
    DataType type = set.type();
    if (ranges.isEmpty()) {
      return test(operand + " IN ()");
    }
    if (ranges.stream().allMatch(ValueSet.Range::isPoint)) {
      return among(operand, " = ", " IN ", ranges, type);
    }
    if (excludesPoints(ranges)) {
      return among(operand, " <> ", " NOT IN ", ranges.subList(1, ranges.size()), type);
    }
    if (ranges.size() == 1) {
      return range(operand, ranges.get(0), type);
    }
    return new Sql(
        shortened(ranges, range -> range(operand, range, type).within(Level.AND), " OR ", "ranges"),
        Level.OR);
  }

  private static boolean excludesPoints(List<ValueSet.Range> ranges) {
    int last = ranges.size() - 1;
    return last > 0
        && ranges.get(0).low() == null
        && ranges.get(last).high() == null
        && IntStream.range(0, last)
            .allMatch(i -> ValueOrder.compare(ranges.get(i).high(), ranges.get(i + 1).low()) == 0);
  }

  private static Sql among(
      String operand, String one, String many, List<ValueSet.Range> points, DataType type) {
    return test(
        points.size() == 1
            ? operand + one + literal(points.get(0).low(), type)
            : operand + many + list(points, point -> literal(point.low(), type)));
  }

  private static Sql range(String operand, ValueSet.Range range, DataType type) {
    String low = literal(range.low(), type);
    String high = literal(range.high(), type);
    String above = operand + (range.lowIncluded() ? " >= " : " > ") + low;
    String below = operand + (range.highIncluded() ? " <= " : " < ") + high;
    if (range.low() == null) {
      return test(range.high() == null ? operand + " IS NOT NULL" : below);
    }
    if (range.high() == null) {
      return test(above);
    }
    if (range.lowIncluded() && range.highIncluded()) {
      return test(operand + (range.isPoint() ? " = " + low : " BETWEEN " + low + " AND " + high));
    }
    return new Sql(above + " AND " + below, Level.AND);
  }

  private static <T> String list(List<T> values, Function<T, String> toText) {
    return "(" + shortened(values, toText, ", ", "values") + ")";
  }

  private static <T> String shortened(
      List<T> items, Function<T, String> toText, String separator, String noun) {
    String shown =
        items.stream().limit(MAX_LISTED).map(toText).collect(Collectors.joining(separator));
    return items.size() > MAX_LISTED
        ? shown + separator + "... " + items.size() + " " + noun
        : shown;
  }

  private static String literal(@Nullable Object value, DataType type) {
    if (value == null) {
      return "NULL";
    }
    String text = ValueText.format(value, type);
    return switch (type.kind()) {
      case BOOLEAN -> text.toUpperCase(Locale.ROOT);
      case TEXT, OTHER -> ValueText.quote(text);
      case BINARY -> type.equals(DataType.UUID) ? "UUID '" + text + "'" : "X'" + value + "'";
      case DATE, TIME, TIMESTAMP -> type.kind() + " '" + text + "'";
      case TIMESTAMP_TZ -> "TIMESTAMP WITH TIME ZONE '" + text + "'";
      case DURATION, MONTHS -> "INTERVAL '" + text + "'";
      default -> text;
    };
  }

  private static String name(String name) {
    return PLAIN_NAME.matcher(name).matches() ? name : "\"" + name.replace("\"", "\"\"") + "\"";
  }

  private Sql infix(Expr.Call call, Level level) {
    return new Sql(
        String.join(" " + call.op().symbol() + " ", texts(call.operands(), level)), level);
  }

  private String operand(Expr expr, int index, Level level) {
    return write(expr.operands().get(index)).within(level);
  }

  private List<String> texts(List<Expr> operands, Level level) {
    List<String> texts = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      texts.add(write(operand).within(level));
    }
    return texts;
  }

  private static Sql atom(String text) {
    return new Sql(text, Level.ATOM);
  }

  private static Sql test(String text) {
    return new Sql(text, Level.TEST);
  }
}
