package io.winnow.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.function.BuiltIns;
import io.winnow.adapter.internal.option.Dialect;
import io.winnow.adapter.internal.types.WinnowTypeFactory;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.sql.internal.parse.ParsedStatement;
import io.winnow.sql.internal.parse.StatementParser;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.impl.LongSchemaVersion;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.jspecify.annotations.Nullable;

/** Has Calcite check one statement and turn it into relational algebra, simplifying nothing. */
public final class SqlCompiler {
  private static final CalciteConnectionConfig CONNECTION =
      CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "false");
  private static final SqlToRelConverter.Config CONVERSION =
      SqlToRelConverter.config()
          .withExpand(false)
          .withDecorrelationEnabled(false)
          .withRemoveSortInSubQuery(false)
          .withInSubQueryThreshold(Integer.MAX_VALUE)
          .withRelBuilderConfigTransform(
              builder ->
                  builder
                      .withSimplify(false)
                      .withSimplifyValues(false)
                      .withPushJoinCondition(false)
                      .withBloat(-1)
                      .withAggregateUnique(true)
                      .withPruneInputOfAggregate(false));

  private final CalciteSchema root;
  private final RelDataTypeFactory types;

  public SqlCompiler(CalciteSchema root, Dialect dialect) {
    this(root, new WinnowTypeFactory(dialect));
  }

  SqlCompiler(CalciteSchema root, RelDataTypeFactory types) {
    this.root = root.createSnapshot(new LongSchemaVersion(0));
    this.types = types;
  }

  /**
   * @param path the schema in which names are looked up first
   * @param parameterTypes by position, the types to use in place of inferred ones
   */
  public CheckedQuery compile(
      String sql, List<String> path, Map<Integer, DataType> parameterTypes) {
    try {
      VolcanoPlanner planner = new VolcanoPlanner();
      planner.addRelTraitDef(ConventionTraitDef.INSTANCE);
      RelOptCluster cluster = RelOptCluster.create(planner, new ExactRexBuilder(types));
      Validated query = validate(sql, path, parameterTypes);
      return new CheckedQuery(
          query.mode(),
          convert(query, cluster),
          query.fields(),
          query.validator().parameterTypes());
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError e) {
      throw QueryErrors.explain(e);
    }
  }

  RelDataType rowType(String sql, List<String> path) {
    Validated query = validate(sql, path, Map.of());
    RelDataTypeFactory.Builder row = types.builder().uniquify();
    for (RelDataTypeField field :
        query.validator().getValidatedNodeType(query.node()).getFieldList()) {
      row.add(query.fields().get(field.getIndex()).name(), field.getType());
    }
    return row.build();
  }

  private record Validated(
      ParsedStatement.Mode mode,
      SqlNode node,
      List<Field> fields,
      QueryValidator validator,
      CalciteCatalogReader catalog) {}

  private Validated validate(String sql, List<String> path, Map<Integer, DataType> parameterTypes) {
    ParsedStatement statement = StatementParser.parse(sql);
    CalciteCatalogReader catalog = new Reader(root, path, types);
    SqlOperatorTable operators =
        SqlOperatorTables.chain(
            BuiltIns.INSTANCE, SqlOperatorTables.of(statement.operators()), catalog);
    QueryValidator validator = new QueryValidator(operators, catalog, parameterTypes);
    Labels labels = new Labels(statement.query());
    try {
      SqlNode node = validator.validate(statement.query());
      return new Validated(
          statement.mode(),
          node,
          labels.apply(node, validator.getValidatedNodeType(node)),
          validator,
          catalog);
    } catch (RuntimeException e) {
      throw QueryErrors.explain(
          e,
          missing ->
              missing == SqlState.UNKNOWN_COLUMN ? validator.knownColumns() : names(missing));
    }
  }

  private List<String> names(SqlState missing) {
    List<String> names = new ArrayList<>();
    for (CalciteSchema schema : root.getSubSchemaMap().values()) {
      names.addAll(
          missing == SqlState.UNKNOWN_TABLE
              ? schema.tables().getNames(LikePattern.any())
              : schema.getFunctionNames());
    }
    if (missing == SqlState.UNKNOWN_FUNCTION) {
      BuiltIns.INSTANCE.getOperatorList().stream()
          .filter(SqlFunction.class::isInstance)
          .forEach(operator -> names.add(operator.getName().toLowerCase(Locale.ROOT)));
    }
    return names;
  }

  private RelRoot convert(Validated query, RelOptCluster cluster) {
    RelOptTable.ViewExpander views =
        (rowType, sql, path, viewPath) -> convert(validate(sql, path, Map.of()), cluster);
    return new Converter(views, query, cluster).convertQuery(query.node(), false, true);
  }

  private static final class Reader extends CalciteCatalogReader {
    Reader(CalciteSchema root, List<String> path, RelDataTypeFactory types) {
      super(root, new NameMatcher(), List.of(path, List.of()), types, CONNECTION);
    }
  }

  private static final class Converter extends SqlToRelConverter {
    Converter(RelOptTable.ViewExpander views, Validated query, RelOptCluster cluster) {
      super(views, query.validator(), query.catalog(), cluster, new Convertlets(), CONVERSION);
    }

    /**
     * Calcite insists on the validated types, though its own window functions differ in
     * nullability.
     */
    @Override
    protected RelRoot convertQueryRecursive(
        SqlNode query, boolean top, @Nullable RelDataType targetRowType) {
      RelRoot root = super.convertQueryRecursive(query, top, targetRowType);
      List<RelDataTypeField> validated =
          top ? requireNonNull(validator).getValidatedNodeType(query).getFieldList() : List.of();
      List<RexNode> columns = new ArrayList<>(rexBuilder.identityProjects(root.rel.getRowType()));
      boolean differs = false;
      for (RelDataTypeField field : validated) {
        RexNode column = columns.get(field.getIndex());
        if (!column.getType().equals(field.getType())) {
          columns.set(
              field.getIndex(),
              rexBuilder.makeAbstractCast(SqlParserPos.ZERO, field.getType(), column, false));
          differs = true;
        }
      }
      return differs
          ? root.withRel(
              LogicalProject.create(
                  root.rel, List.of(), columns, root.rel.getRowType().getFieldNames(), Set.of()))
          : root;
    }

    /** Calcite reads an interval's fraction only to the millisecond. */
    @Override
    protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard blackboard) {
      if (!(node instanceof SqlIntervalLiteral literal)) {
        return null;
      }
      SqlIntervalLiteral.IntervalValue value =
          literal.getValueAs(SqlIntervalLiteral.IntervalValue.class);
      String text = value.getIntervalLiteral().strip();
      int afterMillis = text.indexOf('.') + 4;
      if (text.indexOf('.') < 0 || afterMillis >= text.length()) {
        return null;
      }
      BigDecimal rest =
          new BigDecimal(
              (text.startsWith("-") != value.getSign() < 0 ? "-0." : "0.")
                  + text.substring(afterMillis));
      return rexBuilder.makeIntervalLiteral(
          literal.getValueAs(BigDecimal.class).add(rest), value.getIntervalQualifier());
    }
  }
}
