package io.winnow.sql.internal.model;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.util.Objects;
import org.apache.calcite.model.JsonFunction;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.impl.AggregateFunctionImpl;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.jspecify.annotations.Nullable;

/** User functions in classes that the context class loader can see but Calcite's own cannot. */
final class HostFunctions {
  private HostFunctions() {}

  /** The class, or null if Calcite can load it without help. Throws if nobody can. */
  static @Nullable Class<?> findHiddenClass(String name) {
    if (find(name, SchemaPlus.class.getClassLoader()) != null) {
      return null;
    }
    Class<?> found = find(name, Thread.currentThread().getContextClassLoader());
    if (found == null) {
      throw new WinnowException(
          SqlState.CANNOT_CONNECT,
          "the function class "
              + name
              + " was not found. Check its name, and put it on the class path.");
    }
    return found;
  }

  static void add(SchemaPlus schema, JsonFunction declared, Class<?> owner) {
    String method = Objects.requireNonNullElse(declared.methodName, "eval");
    if (method.equals("*")) {
      ScalarFunctionImpl.functions(owner).forEach(schema::add);
      return;
    }
    Function function = ScalarFunctionImpl.create(owner, method);
    if (function == null && declared.methodName == null) {
      function = AggregateFunctionImpl.create(owner);
    }
    if (function == null) {
      throw new WinnowException(
          SqlState.CANNOT_CONNECT,
          "class " + owner.getName() + " has no public method \"" + method + "\".");
    }
    schema.add(Objects.requireNonNullElse(declared.name, method), function);
  }

  private static @Nullable Class<?> find(String name, @Nullable ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}
