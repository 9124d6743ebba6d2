package io.winnow.adapter;

import io.winnow.adapter.internal.host.DigitKeepingExecutor;
import io.winnow.adapter.internal.option.Options;
import io.winnow.adapter.internal.schema.WinnowSchema;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaFactory;
import org.apache.calcite.schema.SchemaPlus;

/**
 * Makes a Calcite schema whose tables are the Arrow files in a folder.
 *
 * <p>The operand {@code directory} names the folder, one file or a glob, relative to the model
 * file. The other operands are the driver's options, such as {@code strategy} and {@code threads}.
 *
 * <p>The schema is {@link AutoCloseable}. Calcite never closes one, so its {@code cacheSize} stays
 * in force until it is closed or collected.
 */
public final class WinnowSchemaFactory implements SchemaFactory {
  /** Calcite uses this instance when a model names the class. */
  public static final WinnowSchemaFactory INSTANCE = new WinnowSchemaFactory();

  private static final String DIRECTORY = "directory";
  private static final String BASE_DIRECTORY = "baseDirectory";

  /** Operands that Calcite adds to every schema's. */
  private static final Set<String> CALCITE_OPERANDS = Set.of(BASE_DIRECTORY, "modelUri", "tables");

  /** Makes a factory, which holds no state. */
  public WinnowSchemaFactory() {}

  @Override
  public Schema create(SchemaPlus parentSchema, String name, Map<String, Object> operand) {
    Map<String, String> options = new LinkedHashMap<>();
    operand.forEach(
        (key, value) -> {
          if (!CALCITE_OPERANDS.contains(key) && value != null) {
            options.put(key, value.toString());
          }
        });
    String directory = options.remove(DIRECTORY);
    if (directory == null) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "Schema \""
              + name
              + "\" needs the operand \"directory\": the folder of its Arrow files.");
    }
    Path path;
    try {
      path = Path.of(Objects.toString(operand.get(BASE_DIRECTORY), "")).resolve(directory);
    } catch (InvalidPathException e) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "The directory of schema \"" + name + "\" is not a path: " + e.getMessage(),
          e);
    }
    DigitKeepingExecutor.watchPlanners();
    return WinnowSchema.open(
        path,
        Options.parse(options),
        other -> parentSchema != null && parentSchema.subSchemas().getIgnoreCase(other) != null);
  }
}
