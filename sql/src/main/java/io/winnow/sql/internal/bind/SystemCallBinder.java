package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.function.SuppliedFunction;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.sql.internal.catalog.ObjectIdType;
import io.winnow.sql.internal.catalog.ObjectIdValues;
import io.winnow.sql.internal.catalog.PostgresType;
import io.winnow.sql.internal.catalog.SystemFunction;
import io.winnow.sql.internal.catalog.SystemFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlStarExclude;
import org.apache.calcite.sql.SqlUserDefinedTypeNameSpec;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Binds the catalog's functions, and the casts to its types. */
final class SystemCallBinder {
  /** The catalog's other types, by those that hold their values. */
  private static final Map<String, DataType> TYPES =
      Map.of(
          "oid",
          ObjectIdValues.TYPE,
          "xid",
          DataType.BIGINT,
          "name",
          DataType.TEXT,
          "unknown",
          DataType.TEXT,
          "sql_identifier",
          DataType.TEXT,
          "character_data",
          DataType.TEXT,
          "yes_or_no",
          DataType.TEXT,
          "cardinal_number",
          DataType.INTEGER,
          "int2vector",
          DataType.list(DataType.SMALLINT),
          "oidvector",
          ObjectIdValues.LIST);

  private SystemCallBinder() {}

  /** Null if the call is of none of them, or a model has a function of that name. */
  static @Nullable RexNode bind(String name, List<RexNode> arguments, SqlCall call, Scope scope) {
    SystemFunction function = SystemFunctions.find(name);
    boolean isTypeOf = name.equals("PG_TYPEOF") && arguments.size() == 1;
    if ((function == null && !isTypeOf)
        || !scope.compilation().catalog().functions(call, scope.path()).isEmpty()) {
      return null;
    } else if (function == null) {
      return scope
          .terms()
          .integer(PostgresType.of(ObjectIdValues.described(arguments.get(0).getType())).oid());
    } else if (arguments.size() < function.least() || arguments.size() > function.most()) {
      throw Coercions.mismatch(name, arguments, call);
    }
    if (function.traits().contains(SystemFunction.Trait.TAKES_JSON)) {
      arguments.replaceAll(
          value ->
              Coercions.isNull(value)
                  ? value
                  : FunctionBinder.builtIn("TO_JSON", List.of(value), call, scope));
    }
    return call(function, arguments, call, scope.compilation());
  }

  static RexNode call(
      SystemFunction function, List<RexNode> arguments, SqlNode place, Compilation compilation) {
    TermFactory terms = compilation.terms();
    List<RexNode> typed = new ArrayList<>();
    for (RexNode argument : arguments) {
      DataType wanted =
          function.parameters().get(Math.min(typed.size(), function.parameters().size() - 1));
      if (wanted.equals(SystemFunction.ANY)) {
        typed.add(
            Coercions.isNull(argument)
                ? compilation.coercions().to(argument, terms.type(DataType.TEXT), place)
                : argument);
      } else if (Evaluators.canCast(TermFactory.typeOf(argument), wanted)) {
        typed.add(compilation.coercions().to(argument, terms.type(wanted), place));
      } else {
        throw Coercions.mismatch(function.name(), arguments, place);
      }
    }
    return terms.call(
        terms.type(function.result()),
        new SuppliedFunction(function.name(), function.in(compilation.catalog().snapshot())),
        typed);
  }

  static @Nullable DataType type(SqlIdentifier name) {
    String last = Util.last(name.names).toLowerCase(Locale.ROOT);
    return ObjectIdType.named(last) != null ? ObjectIdValues.TYPE : TYPES.get(last);
  }

  /** The type of an expression whose value is an OID that is shown as a name; else null. */
  static @Nullable ObjectIdType objectIdType(SqlNode written) {
    if (!(written instanceof SqlCall call)) {
      return null;
    } else if (call.getKind() == SqlKind.CAST) {
      return call.<SqlDataTypeSpec>operand(1).getTypeNameSpec()
              instanceof SqlUserDefinedTypeNameSpec type
          ? ObjectIdType.named(Util.last(type.getTypeName().names))
          : null;
    }
    String name = FunctionBinder.name(call);
    return name.equals("PG_TYPEOF")
        ? ObjectIdType.REGTYPE
        : name.startsWith("TO_") ? ObjectIdType.named(name.substring(3)) : null;
  }

  /** The value of an expression as it is shown, which differs only for such an OID. */
  static RexNode shown(RexNode value, SqlNode written, Compilation compilation) {
    ObjectIdType type = objectIdType(written);
    return type == null || !TermFactory.kindOf(value).isInteger()
        ? value
        : call(type.writer(), List.of(value), written, compilation);
  }

  /** A statement's rows as they are shown. */
  static BoundQuery shown(BoundQuery rows, SqlNode query, Compilation compilation) {
    List<SqlNode> items = ResultLabels.firstItems(query).stream().map(SqlUtil::stripAs).toList();
    if (items.stream().allMatch(item -> objectIdType(item) == null)) {
      return rows;
    }
    List<RexNode> values = AlgebraFactory.columns(rows.rel(), rows.width());
    // Only the items before the first star and after the last have known positions.
    for (int i = 0; i < items.size() && !isStar(items.get(i)); i++) {
      values.set(i, shown(AlgebraFactory.column(rows.rel(), i), items.get(i), compilation));
    }
    for (int i = items.size() - 1, at = values.size() - 1;
        i >= 0 && !isStar(items.get(i));
        i--, at--) {
      values.set(at, shown(AlgebraFactory.column(rows.rel(), at), items.get(i), compilation));
    }
    return new BoundQuery(compilation.algebra().project(rows.rel(), values), rows.names());
  }

  private static boolean isStar(SqlNode item) {
    return item instanceof SqlStarExclude
        || (item instanceof SqlIdentifier name && name.isStar())
        || (item.getKind() == SqlKind.DOT && isStar(((SqlCall) item).operand(1)));
  }
}
