package io.winnow.sql.internal.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlJsonConstructorNullClause;
import org.apache.calcite.sql.SqlJsonEmptyOrError;
import org.apache.calcite.sql.SqlJsonExistsErrorBehavior;
import org.apache.calcite.sql.SqlJsonQueryEmptyOrErrorBehavior;
import org.apache.calcite.sql.SqlJsonQueryWrapperBehavior;
import org.apache.calcite.sql.SqlJsonValueEmptyOrErrorBehavior;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Parses the arguments of the standard's JSON functions, into the operands that Calcite expects.
 */
final class JsonCallParser {
  private final TokenCursor in;
  private final QueryParser queries;
  private final ExpressionParser expressions;
  private final TypeParser types;
  private final SqlParserPos place;

  JsonCallParser(
      TokenCursor in,
      QueryParser queries,
      ExpressionParser expressions,
      TypeParser types,
      SqlParserPos place) {
    this.in = in;
    this.queries = queries;
    this.expressions = expressions;
    this.types = types;
    this.place = place;
  }

  /** What follows IS or IS NOT. */
  static SqlOperator test(TokenCursor in, boolean not) {
    in.expect("JSON");
    if (in.accept("OBJECT")) {
      return not ? SqlStdOperatorTable.IS_NOT_JSON_OBJECT : SqlStdOperatorTable.IS_JSON_OBJECT;
    } else if (in.accept("ARRAY")) {
      return not ? SqlStdOperatorTable.IS_NOT_JSON_ARRAY : SqlStdOperatorTable.IS_JSON_ARRAY;
    } else if (in.accept("SCALAR")) {
      return not ? SqlStdOperatorTable.IS_NOT_JSON_SCALAR : SqlStdOperatorTable.IS_JSON_SCALAR;
    }
    in.accept("VALUE");
    return not ? SqlStdOperatorTable.IS_NOT_JSON_VALUE : SqlStdOperatorTable.IS_JSON_VALUE;
  }

  /** Null, with nothing read, for a function that has no syntax of its own. */
  @Nullable SqlNode call(String name) {
    return switch (name) {
      case "JSON_EXISTS" -> exists();
      case "JSON_VALUE" -> value();
      case "JSON_QUERY" -> query();
      case "JSON_OBJECT" ->
          constructor(
              SqlStdOperatorTable.JSON_OBJECT,
              this::member,
              SqlJsonConstructorNullClause.NULL_ON_NULL);
      case "JSON_ARRAY" ->
          constructor(
              SqlStdOperatorTable.JSON_ARRAY,
              () -> List.of(element()),
              SqlJsonConstructorNullClause.ABSENT_ON_NULL);
      case "JSON_OBJECTAGG" -> {
        List<SqlNode> member = member();
        yield Syntax.call(
            SqlStdOperatorTable.JSON_OBJECTAGG.with(
                nulls(SqlJsonConstructorNullClause.NULL_ON_NULL)),
            place,
            member);
      }
      case "JSON_ARRAYAGG" -> {
        SqlNode element = element();
        SqlNode order = in.at("ORDER") ? queries.orderBy() : null;
        SqlNode call =
            Syntax.call(
                SqlStdOperatorTable.JSON_ARRAYAGG.with(
                    nulls(SqlJsonConstructorNullClause.ABSENT_ON_NULL)),
                place,
                element);
        yield order == null
            ? call
            : Syntax.call(SqlStdOperatorTable.WITHIN_GROUP, place, call, order);
      }
      default -> null;
    };
  }

  private List<SqlNode> documentAndPath() {
    SqlNode document = expressions.expression();
    in.expect(",");
    return new ArrayList<>(List.of(document, expressions.expression()));
  }

  private SqlNode exists() {
    List<SqlNode> operands = documentAndPath();
    SqlJsonExistsErrorBehavior onError = in.acceptOneOf(SqlJsonExistsErrorBehavior.values());
    if (onError != null) {
      operands.add(onError.symbol(place));
      in.expect("ON");
      in.expect("ERROR");
    }
    return Syntax.call(SqlStdOperatorTable.JSON_EXISTS, place, operands);
  }

  /** The value is read as text and then cast, since Calcite does not convert it after RETURNING. */
  private SqlNode value() {
    List<SqlNode> operands = documentAndPath();
    SqlTypeNameSpec returning = in.accept("RETURNING") ? types.type() : null;
    SqlJsonValueEmptyOrErrorBehavior behavior;
    while ((behavior = in.acceptOneOf(SqlJsonValueEmptyOrErrorBehavior.values())) != null) {
      operands.add(behavior.symbol(place));
      if (behavior == SqlJsonValueEmptyOrErrorBehavior.DEFAULT) {
        operands.add(
            Syntax.cast(expressions.expression(), TypeParser.named("TEXT", -1, place), place));
      }
      operands.add(occasion().symbol(place));
    }
    SqlNode text = Syntax.call(SqlStdOperatorTable.JSON_VALUE, place, operands);
    return returning == null ? text : Syntax.cast(text, returning, place);
  }

  private SqlNode query() {
    List<SqlNode> operands = documentAndPath();
    SqlTypeNameSpec returning = in.accept("RETURNING") ? types.type() : null;
    operands.add(SqlLiteral.createSymbol(wrapper(), place));
    operands.addAll(
        Collections.nCopies(
            2, SqlLiteral.createSymbol(SqlJsonQueryEmptyOrErrorBehavior.NULL, place)));
    while (!in.at(")")) {
      SqlJsonQueryEmptyOrErrorBehavior behavior =
          in.accept("EMPTY", "ARRAY")
              ? SqlJsonQueryEmptyOrErrorBehavior.EMPTY_ARRAY
              : in.accept("EMPTY", "OBJECT")
                  ? SqlJsonQueryEmptyOrErrorBehavior.EMPTY_OBJECT
                  : in.acceptOneOf(
                      SqlJsonQueryEmptyOrErrorBehavior.NULL,
                      SqlJsonQueryEmptyOrErrorBehavior.ERROR);
      if (behavior == null) {
        throw in.unexpected();
      }
      operands.set(
          occasion() == SqlJsonEmptyOrError.EMPTY ? 3 : 4,
          SqlLiteral.createSymbol(behavior, place));
    }
    if (returning != null) {
      operands.add(new SqlDataTypeSpec(returning, place));
    }
    return Syntax.call(SqlStdOperatorTable.JSON_QUERY, place, operands);
  }

  private SqlJsonQueryWrapperBehavior wrapper() {
    SqlJsonQueryWrapperBehavior wrapper = SqlJsonQueryWrapperBehavior.WITHOUT_ARRAY;
    if (in.accept("WITH", "CONDITIONAL")) {
      wrapper = SqlJsonQueryWrapperBehavior.WITH_CONDITIONAL_ARRAY;
    } else if (in.accept("WITH", "UNCONDITIONAL") || in.accept("WITH")) {
      wrapper = SqlJsonQueryWrapperBehavior.WITH_UNCONDITIONAL_ARRAY;
    } else if (!in.accept("WITHOUT")) {
      return wrapper;
    }
    in.accept("ARRAY");
    in.expect("WRAPPER");
    return wrapper;
  }

  private SqlJsonEmptyOrError occasion() {
    in.expect("ON");
    if (in.accept("EMPTY")) {
      return SqlJsonEmptyOrError.EMPTY;
    }
    in.expect("ERROR");
    return SqlJsonEmptyOrError.ERROR;
  }

  private SqlNode constructor(
      SqlOperator operator, Supplier<List<SqlNode>> part, SqlJsonConstructorNullClause usual) {
    List<SqlNode> operands = new ArrayList<>();
    if (!in.at(")") && !in.peek(1).is("ON")) {
      do {
        operands.addAll(part.get());
      } while (in.accept(","));
    }
    operands.add(0, SqlLiteral.createSymbol(nulls(usual), place));
    return Syntax.call(operator, place, operands);
  }

  private List<SqlNode> member() {
    if (in.at("KEY")
        && in.peek(1).type() != Token.Type.SYMBOL
        && (!in.peek(1).is("VALUE") || in.peek(2).is("VALUE"))) {
      in.next();
    }
    SqlNode key = expressions.expression();
    if (!in.accept(":") && !in.accept(",")) {
      in.expect("VALUE");
    }
    return List.of(key, element());
  }

  /** Calcite would write dates as the numbers that it holds them in, and structs as arrays. */
  private SqlNode element() {
    SqlNode value = expressions.expression();
    SqlNode core =
        value.getKind() == SqlKind.WITHIN_GROUP || value.getKind() == SqlKind.FILTER
            ? ((SqlCall) value).operand(0)
            : value;
    String name = core instanceof SqlCall call ? call.getOperator().getName() : "";
    boolean isJson =
        name.equals("FORMAT JSON")
            || name.startsWith("JSON_ARRAY")
            || name.startsWith("JSON_OBJECT");
    if (name.equals("FORMAT JSON") || SqlUtil.isNullLiteral(value, false)) {
      return value;
    }
    return isJson
        ? Syntax.call(SqlStdOperatorTable.JSON_VALUE_EXPRESSION, place, value)
        : Syntax.function("JSON_ELEMENT", place, value);
  }

  private SqlJsonConstructorNullClause nulls(SqlJsonConstructorNullClause usual) {
    boolean kept = in.accept("NULL", "ON");
    if (!kept && !in.accept("ABSENT", "ON")) {
      return usual;
    }
    in.expect("NULL");
    return kept
        ? SqlJsonConstructorNullClause.NULL_ON_NULL
        : SqlJsonConstructorNullClause.ABSENT_ON_NULL;
  }
}
