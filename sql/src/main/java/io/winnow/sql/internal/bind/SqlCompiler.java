package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.adapter.internal.types.WinnowTypeFactory;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.sql.internal.catalog.ObjectIdValues;
import io.winnow.sql.internal.catalog.SystemCatalog;
import io.winnow.sql.internal.parse.ParsedStatement;
import io.winnow.sql.internal.parse.StatementException;
import io.winnow.sql.internal.parse.Syntax;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Checks a statement and turns it into relational algebra, simplifying nothing. */
public final class SqlCompiler {
  private static final Set<SqlState> MAY_DEPEND_ON_VALUES =
      EnumSet.of(SqlState.TYPE_MISMATCH, SqlState.INVALID_QUERY);

  private SqlCompiler() {}

  /**
   * @param path the schema in which names are looked up first
   * @param values one for each parameter; null to learn only the types of the parameters and the
   *     results, in which case a query that has parameters must not be run. One whose types meet
   *     only once the values are known then has no fields.
   */
  public static CheckedQuery compile(
      ParsedStatement statement,
      CalciteSchema root,
      SystemCatalog system,
      List<String> path,
      Dialect dialect,
      @Nullable List<Expr.Literal> values,
      Cancellation cancellation) {
    Compilation compilation =
        new Compilation(
            root,
            system,
            new WinnowTypeFactory(dialect),
            statement.parameterCount(),
            statement.declaredTypes(),
            values,
            cancellation);
    StatementParameters parameters = compilation.parameters();
    BoundQuery query;
    try {
      query =
          PaddedText.padResults(
              bind(statement, path, compilation), statement.query(), Scope.root(compilation, path));
    } catch (WinnowException e) {
      if (parameters.standInsMade() == 0 || !MAY_DEPEND_ON_VALUES.contains(e.state())) {
        throw e;
      }
      query = new BoundQuery(compilation.algebra().unit(), List.of());
    }
    // Away from the catalog, an unsigned integer is no OID.
    Function<RelDataType, DataType> described =
        (compilation.catalog().holdsForOneExecution()
                || statement.declaredTypes().stream()
                    .anyMatch(type -> !ObjectIdValues.held(type).equals(type)))
            ? ObjectIdValues::described
            : TypeMapping::toEngine;
    List<Field> fields = new ArrayList<>(query.width());
    for (int i = 0; i < query.width(); i++) {
      RelDataType type = query.type(i);
      fields.add(new Field(query.names().get(i), described.apply(type), type.isNullable()));
    }
    return new CheckedQuery(
        RelRoot.of(query.rel(), SqlKind.SELECT),
        fields,
        parameters.types(),
        parameters.instantPositions(),
        compilation.catalog().holdsForOneExecution() ? others -> false : parameters.servesValues(),
        compilation.depth());
  }

  static BoundQuery bind(ParsedStatement statement, List<String> path, Compilation compilation) {
    compilation.deepen(statement.depth());
    try {
      Scope scope = Scope.root(compilation, path);
      SqlNode query = statement.query();
      return query instanceof SqlCall call && call.getOperator().equals(Syntax.DESCRIBE)
          ? DescribeBinder.bind(call, scope)
          : SystemCallBinder.shown(QueryBinder.bind(query, scope), query, compilation);
    } catch (StatementException e) {
      WinnowException cause = compilation.catalog().unreadableColumn(statement.sql());
      throw cause != null ? cause : e.shownIn(statement.sql());
    }
  }
}
