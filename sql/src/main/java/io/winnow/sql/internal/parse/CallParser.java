package io.winnow.sql.internal.parse;

import io.winnow.adapter.internal.function.TimeUnits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Parses calls of functions, with the standard's keywords among the arguments, and windows. */
final class CallParser {
  private static final Set<String> UNITS =
      Set.of(
          ("MILLENNIUM CENTURY DECADE YEAR ISOYEAR QUARTER MONTH WEEK DAY DOW ISODOW DOY DAYOFWEEK DAYOFYEAR HOUR"
                  + " MINUTE SECOND MILLISECOND MICROSECOND NANOSECOND EPOCH JULIAN TIMEZONE TIMEZONE_HOUR TIMEZONE_MINUTE")
              .split(" "));

  private final TokenCursor in;
  private final QueryParser queries;
  private final ExpressionParser expressions;
  private final TypeParser types;

  CallParser(TokenCursor in, QueryParser queries, ExpressionParser expressions, TypeParser types) {
    this.in = in;
    this.queries = queries;
    this.expressions = expressions;
    this.types = types;
  }

  /** What follows a function's name. */
  SqlNode call(SqlIdentifier written) {
    SqlParserPos place = written.getParserPosition();
    boolean isBuiltIn =
        written.names.size() == 2
            && written.names.get(0).matches("(?i)pg_catalog|information_schema");
    SqlIdentifier name = isBuiltIn ? new SqlIdentifier(written.names.get(1), place) : written;
    in.expect("(");
    in.descend();
    SqlNode call = name.isSimple() ? withKeywords(name) : ordinary(name);
    in.expect(")");
    while (true) {
      if (in.at("IGNORE", "NULLS") || in.at("RESPECT", "NULLS")) {
        call = withNullTreatment(call);
      } else if (in.accept("WITHIN", "GROUP")) {
        call =
            Syntax.call(
                SqlStdOperatorTable.WITHIN_GROUP, place, call, in.parenthesized(queries::orderBy));
      } else if (in.accept("FILTER", "(")) {
        in.expect("WHERE");
        call = Syntax.call(SqlStdOperatorTable.FILTER, place, call, expressions.expression());
        in.expect(")");
      } else {
        break;
      }
    }
    if (in.at("OVER") && (in.peek(1).is("(") || in.peek(1).isName())) {
      in.next();
      call =
          Syntax.call(SqlStdOperatorTable.OVER, place, call, in.at("(") ? window(null) : in.name());
    }
    in.ascend();
    return call;
  }

  private SqlNode withNullTreatment(SqlNode call) {
    return in.accept("IGNORE", "NULLS")
        ? Syntax.call(SqlStdOperatorTable.IGNORE_NULLS, call.getParserPosition(), call)
        : in.accept("RESPECT", "NULLS")
            ? Syntax.call(SqlStdOperatorTable.RESPECT_NULLS, call.getParserPosition(), call)
            : call;
  }

  private SqlNode withKeywords(SqlIdentifier name) {
    SqlParserPos place = name.getParserPosition();
    String key = name.getSimple().toUpperCase(Locale.ROOT);
    return switch (key) {
      case "CAST" -> cast(SqlStdOperatorTable.CAST, place);
      case "TRY_CAST", "SAFE_CAST" -> cast(SqlLibraryOperators.TRY_CAST, place);
      case "EXTRACT" -> {
        SqlNode unit = unit();
        in.expect("FROM");
        yield Syntax.function(key, place, unit, expressions.expression());
      }
      case "TIMESTAMPADD", "TIMESTAMPDIFF" -> separated(name, unit(), ",", ",");
      case "DATEADD", "DATEDIFF", "DATE_DIFF", "DATE_PART", "DATEPART" ->
          in.peek().isName() && in.peek(1).is(",")
              ? separated(name, Syntax.text(in.next().value(), place), ",", ",")
              : ordinary(name);
      case "POSITION" -> separated(name, expressions.expressionUntil("IN"), "IN", "FROM");
      case "OVERLAY" -> separated(name, expressions.valueOrQuery(), "PLACING", "FROM", "FOR");
      case "SUBSTRING" -> substring(name);
      case "TRIM" -> trim(place);
      case "FLOOR", "CEIL", "CEILING" -> {
        SqlNode value = expressions.valueOrQuery();
        yield in.accept("TO")
            ? Syntax.function(key, place, value, unit())
            : Syntax.function(key, place, value);
      }
      case "CONVERT", "TRANSLATE" -> {
        SqlNode value = expressions.valueOrQuery();
        if (in.accept("USING")) {
          // All text is Unicode.
          in.name();
          yield Syntax.cast(value, TypeParser.named("TEXT", -1, place), place);
        }
        yield separated(name, value, ",", ",");
      }
      default -> {
        SqlNode json =
            key.startsWith("JSON_")
                ? new JsonCallParser(in, queries, expressions, types, place).call(key)
                : null;
        yield json != null ? json : ordinary(name);
      }
    };
  }

  /** Further arguments, each after its own keyword or after a comma. */
  private SqlCall separated(SqlIdentifier name, SqlNode first, String... keywords) {
    List<SqlNode> arguments = new ArrayList<>(List.of(first));
    for (int i = 0; i < keywords.length && (in.accept(keywords[i]) || in.accept(",")); i++) {
      arguments.add(expressions.expression());
    }
    return Syntax.call(Syntax.function(name), name.getParserPosition(), arguments);
  }

  private SqlNode ordinary(SqlIdentifier name) {
    SqlParserPos place = name.getParserPosition();
    SqlSelectKeyword quantifier = in.acceptOneOf(SqlSelectKeyword.DISTINCT, SqlSelectKeyword.ALL);
    List<SqlNode> arguments =
        in.at(")") && quantifier == null
            ? List.of()
            : in.accept("*") ? List.of(SqlIdentifier.star(place)) : in.list(this::argument);
    SqlLiteral distinct = quantifier == SqlSelectKeyword.DISTINCT ? quantifier.symbol(place) : null;
    SqlNode call =
        withNullTreatment(new SqlBasicCall(Syntax.function(name), arguments, place, distinct));
    return in.at("ORDER")
        ? withNullTreatment(
            Syntax.call(SqlStdOperatorTable.WITHIN_GROUP, place, call, queries.orderBy()))
        : call;
  }

  private SqlNode argument() {
    if (in.peek().isName() && in.peek(1).is("=>")) {
      SqlIdentifier parameter = in.name();
      in.next();
      return Syntax.call(
          SqlStdOperatorTable.ARGUMENT_ASSIGNMENT,
          parameter.getParserPosition(),
          expressions.valueOrQuery(),
          parameter);
    }
    return expressions.valueOrQuery();
  }

  private SqlNode cast(SqlOperator operator, SqlParserPos place) {
    SqlNode value = expressions.expression();
    in.expect("AS");
    SqlNode type = new SqlDataTypeSpec(types.type(), place);
    return in.accept("FORMAT")
        ? Syntax.call(
            operator, place, value, type, Syntax.text(in.expect(Token.Type.STRING).value(), place))
        : Syntax.call(operator, place, value, type);
  }

  /** People also write a unit in quotes or in the plural. */
  private SqlNode unit() {
    Token written = in.peek();
    String unit = TimeUnits.name(written.value());
    if (!UNITS.contains(unit)) {
      throw written.isName() || written.type() == Token.Type.STRING
          ? in.error(
              "There is no unit "
                  + written.value()
                  + ". Write one such as YEAR, MONTH, DOW or EPOCH.")
          : in.unexpected();
    }
    in.next();
    return Syntax.text(
        unit.equals("DAYOFWEEK") ? "DOW" : unit.equals("DAYOFYEAR") ? "DOY" : unit,
        written.position());
  }

  private SqlNode substring(SqlIdentifier name) {
    SqlParserPos place = name.getParserPosition();
    SqlNode value = expressions.valueOrQuery();
    if (!in.accept("FOR")) {
      return separated(name, value, "FROM", "FOR");
    }
    SqlNode length = expressions.expression();
    SqlNode start =
        in.accept("FROM") ? expressions.expression() : SqlLiteral.createExactNumeric("1", place);
    return Syntax.call(Syntax.function(name), place, value, start, length);
  }

  private SqlNode trim(SqlParserPos place) {
    SqlTrimFunction.Flag side = in.acceptOneOf(SqlTrimFunction.Flag.values());
    String function =
        side == SqlTrimFunction.Flag.LEADING
            ? "ltrim"
            : side == SqlTrimFunction.Flag.TRAILING ? "rtrim" : "btrim";
    in.accept("FROM");
    SqlNode first = expressions.valueOrQuery();
    return in.accept("FROM")
        ? Syntax.function(function, place, expressions.expression(), first)
        : separated(new SqlIdentifier(function, place), first, ",");
  }

  /** The inside of <code>{fn …}</code>. */
  SqlNode jdbcFunction() {
    SqlIdentifier written = in.label();
    SqlParserPos place = written.getParserPosition();
    String name = written.getSimple().toUpperCase(Locale.ROOT);
    if (name.equals("CONVERT")) {
      in.expect("(");
      SqlNode value = expressions.expression();
      in.expect(",");
      SqlNode cast = Syntax.cast(value, types.jdbcType(), place);
      in.expect(")");
      return cast;
    }
    String ours =
        switch (name) {
          case "LOG" -> "LN";
          case "LCASE" -> "LOWER";
          case "UCASE" -> "UPPER";
          case "LOCATE" -> "POSITION";
          case "CURDATE" -> "CURRENT_DATE";
          case "CURTIME" -> "LOCALTIME";
          case "NOW" -> "LOCALTIMESTAMP";
          case "DATABASE" -> "CURRENT_CATALOG";
          case "USER" -> "CURRENT_USER";
          default -> name;
        };
    SqlNode call = in.at("(") ? call(new SqlIdentifier(ours, place)) : Syntax.function(ours, place);
    List<SqlNode> arguments = ((SqlCall) call).getOperandList();
    if (name.equals("INSERT") && arguments.size() == 4) {
      return Syntax.function(
          "OVERLAY", place, arguments.get(0), arguments.get(3), arguments.get(1), arguments.get(2));
    }
    return name.equals("CONCAT") && arguments.size() > 1
        ? Syntax.call(SqlStdOperatorTable.CONCAT, place, arguments)
        : call;
  }

  /**
   * @param name the one that a WINDOW clause gives it
   */
  SqlWindow window(@Nullable SqlIdentifier name) {
    SqlParserPos place = in.position();
    in.expect("(");
    boolean hasBase =
        in.peek().isName()
            && !in.at("PARTITION", "BY")
            && !in.at("ROWS")
            && !in.at("RANGE")
            && !in.at("GROUPS");
    SqlIdentifier base = hasBase ? in.name() : null;
    SqlNodeList partition =
        in.accept("PARTITION", "BY") ? in.list(expressions::expression) : SqlNodeList.EMPTY;
    SqlNodeList order = in.at("ORDER") ? queries.orderBy() : SqlNodeList.EMPTY;
    boolean isRows = in.at("ROWS");
    SqlNode lower = null;
    SqlNode upper = null;
    SqlLiteral exclusion = SqlWindow.createExcludeNoOthers(place);
    if (in.accept("ROWS") || in.accept("RANGE")) {
      boolean hasEnd = in.accept("BETWEEN");
      lower = frameBound();
      if (hasEnd) {
        in.expect("AND");
      }
      upper = hasEnd ? frameBound() : SqlWindow.createCurrentRow(place);
      exclusion = in.accept("EXCLUDE") ? exclusion(place) : exclusion;
    }
    in.expect(")");
    return new SqlWindow(
        place,
        name,
        base,
        partition,
        order,
        SqlLiteral.createBoolean(isRows, place),
        lower,
        upper,
        null,
        exclusion);
  }

  private SqlNode frameBound() {
    SqlParserPos place = in.position();
    if (in.accept("CURRENT", "ROW")) {
      return SqlWindow.createCurrentRow(place);
    } else if (in.accept("UNBOUNDED", "PRECEDING")) {
      return SqlWindow.createUnboundedPreceding(place);
    } else if (in.accept("UNBOUNDED", "FOLLOWING")) {
      return SqlWindow.createUnboundedFollowing(place);
    }
    SqlNode offset = expressions.expression();
    if (in.accept("PRECEDING")) {
      return Syntax.call(SqlWindow.PRECEDING_OPERATOR, place, offset);
    }
    in.expect("FOLLOWING");
    return Syntax.call(SqlWindow.FOLLOWING_OPERATOR, place, offset);
  }

  private SqlLiteral exclusion(SqlParserPos place) {
    if (in.accept("CURRENT", "ROW")) {
      return SqlWindow.createExcludeCurrentRow(place);
    } else if (in.accept("GROUP")) {
      return SqlWindow.createExcludeGroup(place);
    } else if (in.accept("TIES")) {
      return SqlWindow.createExcludeTies(place);
    }
    in.expect("NO");
    in.expect("OTHERS");
    return SqlWindow.createExcludeNoOthers(place);
  }
}
