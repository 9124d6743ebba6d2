package io.winnow.engine.internal.function;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.scalar.Arguments;
import io.winnow.engine.internal.text.JsonMemberReader;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A host's function that gives, as text, the member at {@code keys} of the JSON in its first
 * operand. The engine reads the common documents itself, and calls the host for the rest.
 */
public record JsonMember(List<String> keys, RowFunction general) implements RowFunction {
  private static final Pattern NAMES_ONLY = Pattern.compile("\\$(?:\\.\\w+)++");

  /** The function as it is, unless the path is like {@code $.a.b}. */
  public static RowFunction atPath(String path, RowFunction general) {
    return NAMES_ONLY.matcher(path).matches()
        ? new JsonMember(List.of(path.substring(2).split("\\.", -1)), general)
        : general;
  }

  Evaluator evaluator(List<Evaluator> operands, DataType type) {
    return (block, rows, count, workspace) ->
        read(Arguments.evaluate(operands, block, rows, count, workspace));
  }

  private Vector read(Arguments arguments) {
    BytesVector documents = arguments.bytes(0);
    JsonMemberReader reader = new JsonMemberReader(keys);
    VectorBuilder members = new VectorBuilder(DataType.TEXT, arguments.count());
    @Nullable Object[] values = new Object[arguments.arity()];
    for (int row = 0; row < arguments.count(); row++) {
      JsonMemberReader.Found found =
          documents.isNull(row)
              ? JsonMemberReader.Found.NOTHING
              : reader.read(documents.data(), documents.starts()[row], documents.ends()[row]);
      switch (found) {
        case TEXT -> members.appendBytes(documents.data(), reader.start(), reader.end());
        case NOTHING -> members.appendNull();
        case UNSURE -> members.append(general.apply(arguments.boxed(row, values)));
      }
    }
    return members.build();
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
