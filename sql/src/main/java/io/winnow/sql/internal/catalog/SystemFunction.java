package io.winnow.sql.internal.catalog;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.RowFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A function about the session or its catalog, over boxed values.
 *
 * @param parameters the types that the arguments are given; the last serves all that follow
 */
public record SystemFunction(
    String name,
    DataType result,
    List<DataType> parameters,
    int least,
    int most,
    Set<Trait> traits,
    Body body) {
  /** For a parameter that takes its argument as it is. */
  public static final DataType ANY = DataType.OTHER;

  public enum Trait {
    /** Otherwise it is NULL when an argument is. */
    TAKES_NULLS,
    /** Its arguments come as JSON text. */
    TAKES_JSON,
    /** It acts, so it is called for each row and not while planning. */
    ACTS,
    /** Its result is a list, each of whose elements is a row. */
    GIVES_ROWS
  }

  /** The list holds NULLs only for a function that takes them. */
  public interface Body {
    @Nullable Object apply(CatalogSnapshot catalog, List<Object> arguments);
  }

  static SystemFunction strict(String name, DataType result, Body body, DataType... parameters) {
    return new SystemFunction(
        name.toUpperCase(Locale.ROOT),
        result,
        List.of(parameters),
        parameters.length,
        parameters.length,
        Set.of(),
        body);
  }

  /** With another range for the number of arguments. */
  SystemFunction taking(int fewest, int highest) {
    return new SystemFunction(name, result, parameters, fewest, highest, traits, body);
  }

  SystemFunction with(Trait... others) {
    return new SystemFunction(name, result, parameters, least, most, Set.of(others), body);
  }

  /** As the engine calls it, in one execution of a statement. */
  public RowFunction in(CatalogSnapshot catalog) {
    return new Bound(this, catalog);
  }

  private record Bound(SystemFunction function, CatalogSnapshot catalog) implements RowFunction {
    @Override
    public @Nullable Object apply(@Nullable Object[] arguments) {
      List<Object> values = Arrays.asList(arguments);
      return values.contains(null) && !function.traits.contains(Trait.TAKES_NULLS)
          ? null
          : function.body.apply(catalog, values);
    }

    @Override
    public boolean isDeterministic() {
      return !function.traits.contains(Trait.ACTS);
    }

    @Override
    public String toSql(List<String> operands) {
      return function.name + "(" + String.join(", ", operands) + ")";
    }
  }
}
