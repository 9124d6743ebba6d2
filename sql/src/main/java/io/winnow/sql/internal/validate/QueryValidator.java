package io.winnow.sql.internal.validate;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.planner.internal.logical.TypeCoercion;
import io.winnow.sql.internal.parse.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlMatchRecognize;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.AggregatingScope;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, less the implicit casts that would make a comparison inexact. */
final class QueryValidator extends SqlValidatorImpl {
  private static final Config CONFIG =
      Config.DEFAULT
          .withIdentifierExpansion(true)
          .withConformance(Dialect.INSTANCE)
          .withTypeCoercionFactory(ExactCoercion::new);

  private final Map<Integer, DataType> parameterTypes;
  private final Map<Integer, SqlDynamicParam> parameters = new TreeMap<>();

  /**
   * @param parameterTypes by position, the types to use in place of inferred ones
   */
  QueryValidator(
      SqlOperatorTable operators,
      CalciteCatalogReader catalog,
      Map<Integer, DataType> parameterTypes) {
    super(operators, catalog, catalog.getTypeFactory(), CONFIG);
    this.parameterTypes = parameterTypes;
  }

  /** After validation, the type of each parameter. */
  List<DataType> parameterTypes() {
    List<DataType> types = new ArrayList<>();
    for (SqlDynamicParam parameter : parameters.values()) {
      RelDataType type = getValidatedNodeTypeIfKnown(parameter);
      types.add(type == null ? DataType.BIGINT : TypeMapping.toEngine(type));
    }
    return types;
  }

  /** The columns of the tables and sub-queries that were resolved. */
  Set<String> knownColumns() {
    Set<String> names = new TreeSet<>();
    for (SqlValidatorNamespace namespace : namespaces.values()) {
      SqlValidatorTable table = resolvedTable(namespace);
      if (table != null) {
        addNames(table.getRowType(), "", names);
      } else if (namespace.getNode() instanceof SqlSelect select) {
        select.getSelectList().stream()
            .filter(item -> item.getKind() == SqlKind.AS)
            .forEach(item -> names.add(SqlValidatorUtil.alias(item, 0)));
      }
    }
    return names;
  }

  private static void addNames(RelDataType row, String prefix, Set<String> names) {
    for (RelDataTypeField field : row.getFieldList()) {
      names.add(prefix + field.getName());
      if (field.getType().isStruct()) {
        addNames(field.getType(), prefix + field.getName() + ".", names);
      }
    }
  }

  private @Nullable SqlValidatorTable resolvedTable(SqlValidatorNamespace namespace) {
    return namespace.getNode() instanceof SqlIdentifier name
        ? getCatalogReader().getTable(name.names)
        : null;
  }

  @Override
  protected @Nullable SqlNode performUnconditionalRewrites(
      @Nullable SqlNode node, boolean underFrom) {
    if (node instanceof SqlDynamicParam parameter) {
      parameters.put(parameter.getIndex(), parameter);
    }
    if (node instanceof SqlMatchRecognize) {
      throw new WinnowException(SqlState.NOT_SUPPORTED, "MATCH_RECOGNIZE is not supported.");
    }
    if (node instanceof SqlOrderBy || node instanceof SqlSelect) {
      SelectMarkers.expandSelectList(node);
    }
    SqlNode rewritten =
        super.performUnconditionalRewrites(
            node instanceof SqlBasicCall call ? Rewrites.apply(call) : node, underFrom);
    if (rewritten instanceof SqlSelect select) {
      SelectMarkers.expandGroupBy(select);
    }
    return rewritten;
  }

  /** The first step after the FROM clause is validated. */
  @Override
  protected void validateWhereClause(SqlSelect select) {
    UsingColumns.resolveIn(select, this);
    ShadowedColumns.qualifyIn(select, getWhereScope(select));
    super.validateWhereClause(select);
  }

  /** Calcite does not check that it names only what is left after grouping. */
  @Override
  protected void validateQualifyClause(SqlSelect select) {
    super.validateQualifyClause(select);
    if (select.getQualify() != null && getSelectScope(select) instanceof AggregatingScope grouped) {
      grouped.checkAggregateExpr(select.getQualify(), true);
    }
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
    RelDataType type = getValidatedNodeTypeIfKnown(node);
    if (type == null && node instanceof SqlDynamicParam parameter) {
      type = givenType(parameter);
    } else if (type == null && node instanceof SqlBasicCall call && CallTypes.covers(call)) {
      List<RelDataType> operands =
          call.getOperandList().stream().map(operand -> deriveType(scope, operand)).toList();
      type = CallTypes.of(call, operands, typeFactory);
    } else if (type == null && node instanceof SqlBasicCall call) {
      type = beyondCalcite(scope, call);
    } else {
      type = null;
    }
    if (type == null) {
      return super.deriveType(scope, node);
    }
    setValidatedNodeType(node, type);
    return type;
  }

  /** The type of a call that the engine runs but Calcite would refuse; otherwise null. */
  private @Nullable RelDataType beyondCalcite(SqlValidatorScope scope, SqlCall call) {
    SqlKind kind = call.getKind();
    if ((kind == SqlKind.SUM || kind == SqlKind.AVG) && call.operandCount() == 1) {
      return SqlTypeUtil.isInterval(deriveType(scope.getOperandScope(call), call.operand(0)))
          ? call.getOperator().inferReturnType(new SqlCallBinding(this, scope, call))
          : null;
    }
    if (kind == SqlKind.CAST
        && (call.operand(0) instanceof SqlIdentifier || call.operand(0) instanceof SqlCall)) {
      RelDataType target = deriveType(scope, call.operand(1));
      return SqlTypeUtil.isCharacter(target) && engineType(scope, call.operand(0)).kind().isNested()
          ? typeFactory.createTypeWithNullability(target, true)
          : null;
    }
    if ((kind == SqlKind.SOME || kind == SqlKind.ALL) && call.operand(1).isA(SqlKind.QUERY)) {
      DataType rows = engineType(scope, call.operand(1));
      return rows.children().size() == 1
              && !(call.operand(0) instanceof SqlDynamicParam)
              && TypeCoercion.comparable(engineType(scope, call.operand(0)), rows.child(0))
          ? TypeMapping.toCalcite(typeFactory, DataType.BOOLEAN, true)
          : null;
    }
    return null;
  }

  private DataType engineType(SqlValidatorScope scope, SqlNode node) {
    return TypeMapping.toEngine(deriveType(scope, node));
  }

  private @Nullable RelDataType givenType(SqlDynamicParam parameter) {
    DataType type = parameterTypes.get(parameter.getIndex());
    return type == null ? null : TypeMapping.toCalcite(typeFactory, type, true);
  }

  @Override
  protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {
    RelDataType type = inferred;
    if (node instanceof SqlDynamicParam parameter) {
      RelDataType given = givenType(parameter);
      boolean unknown =
          inferred.equals(unknownType) || inferred.getSqlTypeName() == SqlTypeName.NULL;
      type =
          given != null
              ? given
              : unknown ? typeFactory.createSqlType(SqlTypeName.VARCHAR) : inferred;
    }
    super.inferUnknownTypes(type, scope, node);
  }

  /** Leaves both sides of an IN sub-query as they are when they are numbers. */
  private static final class ExactCoercion extends TypeCoercionImpl {
    ExactCoercion(RelDataTypeFactory factory, SqlValidator validator) {
      super(factory, validator);
    }

    @Override
    public boolean inOperationCoercion(SqlCallBinding binding) {
      RelDataType left = SqlTypeUtil.promoteToRowType(factory, binding.getOperandType(0), null);
      RelDataType right = SqlTypeUtil.promoteToRowType(factory, binding.getOperandType(1), null);
      boolean comparable =
          left.getFieldCount() == right.getFieldCount()
              && IntStream.range(0, left.getFieldCount())
                  .allMatch(
                      i ->
                          left.getFieldList().get(i).getType().getFamily()
                              == right.getFieldList().get(i).getType().getFamily());
      return !comparable && super.inOperationCoercion(binding);
    }
  }
}
