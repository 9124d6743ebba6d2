package io.winnow.sql.internal.model;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.model.JsonCustomSchema;
import org.apache.calcite.model.JsonFunction;
import org.apache.calcite.model.JsonLattice;
import org.apache.calcite.model.JsonMaterialization;
import org.apache.calcite.model.JsonRoot;
import org.apache.calcite.model.JsonSchema;
import org.apache.calcite.model.JsonType;
import org.apache.calcite.model.JsonView;
import org.apache.calcite.model.ModelHandler;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's model handler, less the elements that would open a {@code jdbc:calcite:} connection.
 */
final class SchemaLoader extends ModelHandler {
  private static final String WINNOW_FACTORY = "io.winnow.adapter.WinnowSchemaFactory";

  private final ModelText source;
  private final SchemaPlus root;
  private final Map<String, String> winnowOptions;
  private final List<ModelView> views = new ArrayList<>();
  private String schemaName = "";

  SchemaLoader(ModelText source, SchemaPlus root, Map<String, String> winnowOptions)
      throws IOException {
    // The superclass insists on reading a model at once, so it gets an empty one.
    super(root, "inline:{version: '1.0'}");
    this.source = source;
    this.root = root;
    this.winnowOptions = winnowOptions;
  }

  List<ModelView> views() {
    return List.copyOf(views);
  }

  @Override
  public void visit(JsonRoot model) {
    JsonRoot part = new JsonRoot(model.version, null);
    part.types.addAll(model.types);
    super.visit(part);
    part.types.clear();
    Set<String> names = new HashSet<>();
    for (JsonSchema schema : model.schemas) {
      if (!names.add(schema.name)) {
        throw new WinnowException(
            SqlState.CANNOT_CONNECT, "two schemas are named \"" + schema.name + "\". Rename one.");
      }
      schemaName = schema.name;
      part.schemas.clear();
      part.schemas.add(schema);
      super.visit(part);
    }
  }

  @Override
  protected Map<String, Object> operandMap(
      @Nullable JsonSchema schema, @Nullable Map<String, Object> given) {
    Map<String, Object> operand = new LinkedHashMap<>(given == null ? Map.of() : given);
    operand.values().removeIf(Objects::isNull);
    if (schema instanceof JsonCustomSchema custom && custom.factory.startsWith(WINNOW_FACTORY)) {
      winnowOptions.forEach(
          (key, value) -> {
            operand.keySet().removeIf(key::equalsIgnoreCase);
            operand.put(key, value);
          });
    }
    operand.put(ExtraOperand.MODEL_URI.camelName, source.uri());
    operand.putIfAbsent(ExtraOperand.BASE_DIRECTORY.camelName, source.folder().toFile());
    return super.operandMap(schema, operand);
  }

  @Override
  public void visit(JsonType type) {
    List<String> named =
        type.type != null
            ? List.of(type.type)
            : type.attributes.stream().map(attribute -> attribute.type).toList();
    for (String name : named) {
      // Calcite would fail only when a query names the type, and with no word of the cause.
      if (SqlTypeName.get(name) == null) {
        throw new WinnowException(
            SqlState.CANNOT_CONNECT,
            "type \"%s\" is made of \"%s\", which is none of Calcite's types.%s"
                .formatted(
                    type.name,
                    name,
                    Spelling.suggestion(
                        name, SqlTypeName.ALL_TYPES.stream().map(Enum::name).toList())));
      }
    }
    super.visit(type);
  }

  @Override
  public void visit(JsonView view) {
    views.add(new ModelView(schemaName, view.name, view.getSql(), view.path));
  }

  @Override
  public void visit(JsonFunction function) {
    Class<?> hostClass = HostFunctions.findHiddenClass(function.className);
    if (hostClass == null) {
      super.visit(function);
    } else {
      HostFunctions.add(requireNonNull(root.subSchemas().get(schemaName)), function, hostClass);
    }
  }

  @Override
  public void visit(JsonMaterialization materialization) {
    throw needsCalciteDriver("materializations");
  }

  @Override
  public void visit(JsonLattice lattice) {
    throw needsCalciteDriver("lattices");
  }

  private static WinnowException needsCalciteDriver(String key) {
    return new WinnowException(
        SqlState.NOT_SUPPORTED,
        "\"" + key + "\" are not supported. Remove them, or use Calcite's own driver.");
  }
}
