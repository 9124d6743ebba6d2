package io.winnow.engine.internal.function;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.scalar.Arguments;
import io.winnow.engine.internal.text.JsonScanner;
import io.winnow.engine.internal.text.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A host's function of the value at a constant path in the JSON of its first operand. The engine
 * reads the common documents itself, and calls the host for the rest.
 */
public record JsonReading(Answer answer, List<JsonScanner.Step> path, RowFunction general)
    implements BlockCall {
  private static final Pattern STEP = Pattern.compile("\\.(\\w++)|\\[(\\d{1,9})]");
  private static final int MAX_STEPS = 64;

  /** What the function gives for the value. */
  public enum Answer {
    /** Its JSON. */
    JSON,
    /** A string's text, and otherwise its JSON; NULL for a null. */
    TEXT,
    TYPE_IN_LOWER_CASE,
    ARRAY_LENGTH,
    /** This and the rest are the standard's functions, whose parser reads fractions as doubles. */
    SCALAR,
    CONTAINER,
    EXISTS,
    IS_VALID,
    TYPE,
    LENGTH,
    KEYS
  }

  /** For a path such as {@code $.a[0].b}. Under any other, the function as it is. */
  public static RowFunction atPath(Answer answer, String path, RowFunction general) {
    List<JsonScanner.Step> steps = new ArrayList<>();
    Matcher step = STEP.matcher(path);
    int at = 1;
    for (;
        path.startsWith("$")
            && steps.size() < MAX_STEPS
            && step.region(at, path.length()).lookingAt();
        at = step.end()) {
      steps.add(
          new JsonScanner.Step(
              step.group(1), step.group(2) == null ? -1 : Integer.parseInt(step.group(2))));
    }
    return path.startsWith("$") && at == path.length()
        ? new JsonReading(answer, steps, general)
        : general;
  }

  /**
   * For keys of objects. With {@code orIndexes}, one that is a number may be a position in an array
   * too.
   */
  public static RowFunction atKeys(
      Answer answer, List<String> keys, boolean orIndexes, RowFunction general) {
    return new JsonReading(
        answer,
        keys.stream()
            .map(
                key ->
                    new JsonScanner.Step(
                        key, orIndexes && key.matches("\\d{1,9}") ? Integer.parseInt(key) : -1))
            .toList(),
        general);
  }

  @Override
  public Evaluator evaluator(List<Evaluator> operands, DataType type) {
    return (block, rows, count, workspace) ->
        read(Arguments.evaluate(operands, block, rows, count, workspace), type);
  }

  private Vector read(Arguments arguments, DataType type) {
    BytesVector documents = arguments.bytes(0);
    JsonScanner scanner = new JsonScanner(path);
    JsonText text = new JsonText();
    VectorBuilder results = new VectorBuilder(type, arguments.count());
    @Nullable Object[] values = new Object[arguments.arity()];
    for (int row = 0; row < arguments.count(); row++) {
      JsonScanner.Found found =
          documents.isNull(row)
              ? null
              : scanner.read(documents.data(), documents.starts()[row], documents.ends()[row]);
      if (found == JsonScanner.Found.NOTHING && answer == Answer.EXISTS) {
        results.append(false);
      } else if (found == JsonScanner.Found.NOTHING
          || (found == null && answer.compareTo(Answer.SCALAR) <= 0)) {
        results.appendNull();
      } else if (found != JsonScanner.Found.VALUE
          || !append(documents.data(), scanner, text, results)) {
        results.append(general.apply(arguments.boxed(row, values)));
      }
    }
    return results.build();
  }

  /** False if only the host can tell. */
  private boolean append(byte[] data, JsonScanner value, JsonText text, VectorBuilder results) {
    byte first = data[value.start()];
    boolean isContainer = first == '{' || first == '[';
    return switch (answer) {
      case JSON -> appendJson(data, value, JsonScanner.FRACTIONS, text, results);
      case TEXT ->
          first == 'n'
              ? append(null, results)
              : first == '"'
                  ? appendText(data, value, text, results)
                  : appendJson(data, value, JsonScanner.FRACTIONS, text, results);
      case SCALAR ->
          first == 'n'
              ? append(null, results)
              : first == '"'
                  ? appendText(data, value, text, results)
                  : !isContainer && appendJson(data, value, JsonScanner.WHOLE, text, results);
      case CONTAINER ->
          isContainer && appendJson(data, value, JsonScanner.SHORT_FRACTIONS, text, results);
      case EXISTS -> append(first != 'n', results);
      case IS_VALID -> append(true, results);
      case TYPE_IN_LOWER_CASE -> append(typeName(first), results);
      case TYPE -> isContainer && append(first == '{' ? "OBJECT" : "ARRAY", results);
      case ARRAY_LENGTH -> first == '[' && append((long) value.memberCount(), results);
      case LENGTH ->
          isContainer && value.hasPlainKeys() && append((long) value.memberCount(), results);
      case KEYS -> first == '{' && value.hasPlainKeys() && appendKeys(data, value, text, results);
    };
  }

  private static boolean append(@Nullable Object result, VectorBuilder results) {
    results.append(result);
    return true;
  }

  private static String typeName(byte first) {
    return switch (first) {
      case '{' -> "object";
      case '[' -> "array";
      case '"' -> "string";
      case 't', 'f' -> "boolean";
      case 'n' -> "null";
      default -> "number";
    };
  }

  private static boolean appendJson(
      byte[] data, JsonScanner value, int numberForm, JsonText text, VectorBuilder results) {
    text.clear(value.end() - value.start());
    return value.hasPlainKeys()
        && value.hasOnly(numberForm)
        && text.addCompact(data, value.start(), value.end())
        && appendWritten(text, results);
  }

  private static boolean appendText(
      byte[] data, JsonScanner value, JsonText text, VectorBuilder results) {
    text.clear(value.end() - value.start());
    return text.addUnescaped(data, value.start() + 1, value.end() - 1)
        && appendWritten(text, results);
  }

  private static boolean appendKeys(
      byte[] data, JsonScanner value, JsonText text, VectorBuilder results) {
    text.clear(value.end() - value.start());
    text.add('[');
    for (int member = 0; member < value.memberCount(); member++) {
      if (member > 0) {
        text.add(',');
      }
      text.addCompact(data, value.keyStart(member), value.keyEnd(member));
    }
    text.add(']');
    return appendWritten(text, results);
  }

  private static boolean appendWritten(JsonText text, VectorBuilder results) {
    results.appendBytes(text.bytes(), 0, text.size());
    return true;
  }

  @Override
  public @Nullable Object apply(@Nullable Object[] arguments) {
    return general.apply(arguments);
  }

  @Override
  public boolean isDeterministic() {
    return general.isDeterministic();
  }

  @Override
  public String toSql(List<String> operands) {
    return general.toSql(operands);
  }
}
