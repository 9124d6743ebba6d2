package io.winnow.sql.internal.model;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.model.JsonRoot;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/** Loads Calcite model files without touching Calcite's own JDBC driver. */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * Adds a JSON or YAML model's schemas and functions to the root.
   *
   * @param winnowOptions they override the operands of each Winnow schema
   */
  public static LoadedModel load(
      ModelText source, SchemaPlus root, Map<String, String> winnowOptions) {
    JsonRoot model = ModelParser.parse(source);
    try {
      SchemaLoader loader = new SchemaLoader(source, root, winnowOptions);
      loader.visit(model);
      return new LoadedModel(defaultSchema(model), loader.views());
    } catch (IOException | RuntimeException | LinkageError e) {
      throw explain(source.name(), e);
    }
  }

  private static @Nullable String defaultSchema(JsonRoot model) {
    List<String> names = model.schemas.stream().map(schema -> schema.name).toList();
    String wanted = model.defaultSchema;
    if (wanted == null || names.contains(wanted)) {
      return wanted;
    }
    for (String name : names) {
      if (name.equalsIgnoreCase(wanted)) {
        return name;
      }
    }
    throw new WinnowException(
        SqlState.CANNOT_CONNECT,
        "\"defaultSchema\" is \"%s\", but there is no such schema.%s The schemas are \"%s\"."
            .formatted(wanted, Spelling.suggestion(wanted, names), String.join("\", \"", names)));
  }

  /** Calcite wraps a cause once for each enclosing element, and names the element in the text. */
  private static WinnowException explain(String name, Throwable failure) {
    Pattern wrapper = Pattern.compile("Error instantiating Json(?:Custom)?(\\w+)\\(name=(.*)\\)");
    StringBuilder where = new StringBuilder(name);
    Throwable cause = failure;
    for (;
        !(cause instanceof WinnowException) && cause.getCause() != null;
        cause = cause.getCause()) {
      Matcher element = wrapper.matcher(String.valueOf(cause.getMessage()));
      if (element.matches()) {
        where.append(
            ", %s \"%s\"".formatted(element.group(1).toLowerCase(Locale.ROOT), element.group(2)));
      }
    }
    SqlState state =
        cause instanceof WinnowException known ? known.state() : SqlState.CANNOT_CONNECT;
    return new WinnowException(state, where + ": " + describe(cause), failure);
  }

  private static String describe(Throwable cause) {
    if (cause instanceof ClassNotFoundException) {
      return "class "
          + cause.getMessage()
          + " was not found. Check its name, and put its jar on the class path beside Winnow's.";
    }
    return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
  }
}
