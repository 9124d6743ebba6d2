package io.winnow.sql.internal.bind;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelRoot;

/**
 * A valid query as Calcite's relational algebra, with no rule applied.
 *
 * @param servesValues whether it can be run with these values for its parameters
 * @param depth about how many levels of recursion planning and running it may take
 */
public record CheckedQuery(
    RelRoot root,
    List<Field> fields,
    List<DataType> parameterTypes,
    Set<Integer> instantParameters,
    Predicate<List<Expr.Literal>> servesValues,
    int depth) {}
