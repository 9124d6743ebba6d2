package io.winnow.sql.internal.parse;

import io.winnow.core.internal.error.SqlState;
import java.util.HexFormat;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;

/** Parses what operators join: literals, names, constructors, CASE and sub-queries. */
final class OperandParser {
  private static final int MAX_NUMBER_CHARACTERS = 400;
  private static final int UNSPECIFIED = RelDataType.PRECISION_NOT_SPECIFIED;

  private final TokenCursor in;
  private final QueryParser queries;
  private final ExpressionParser expressions;
  private final TypeParser types;
  private final CallParser calls;

  OperandParser(
      TokenCursor in, QueryParser queries, ExpressionParser expressions, TypeParser types) {
    this.in = in;
    this.queries = queries;
    this.expressions = expressions;
    this.types = types;
    this.calls = new CallParser(in, queries, expressions, types);
  }

  CallParser calls() {
    return calls;
  }

  SqlNode operand() {
    Token token = in.peek();
    return switch (token.type()) {
      case NUMBER -> number(in.next());
      case STRING -> Syntax.text(in.next().value(), token.position());
      case BYTES -> bytes();
      case QUOTED_NAME -> nameOrCall();
      case WORD -> word(token);
      case SYMBOL, END ->
          switch (token.key()) {
            case "?", "$" -> in.parameter();
            case "(" -> queries.subQuery();
            case "{" -> in.nested(this::jdbcEscape);
            default -> throw in.unexpected();
          };
    };
  }

  private static SqlNode number(Token token) {
    String digits = token.value();
    SqlParserPos place = token.position();
    if (digits.length() > MAX_NUMBER_CHARACTERS) {
      throw new StatementException(
          SqlState.NUMBER_OUT_OF_RANGE,
          place,
          "A number of " + digits.length() + " digits is too long.");
    }
    if (digits.indexOf('e') >= 0 || digits.indexOf('E') >= 0) {
      double value = Double.parseDouble(digits);
      if (Double.isInfinite(value)) {
        throw new StatementException(
            SqlState.NUMBER_OUT_OF_RANGE, place, digits + " is out of range for DOUBLE.");
      }
      return SqlLiteral.createApproxNumeric(value == 0 ? "0" : digits, place);
    }
    SqlNode number = SqlLiteral.createExactNumeric(digits, place);
    // Calcite's literal cannot tell "2." from the integer.
    return digits.endsWith(".")
        ? Syntax.cast(
            number,
            new NamedType(SqlTypeName.DECIMAL, "?column?", digits.length() - 1, 0, null, place),
            place)
        : number;
  }

  /** The sign belongs to the literal, so that -2147483648 is an INTEGER. */
  static SqlNode negative(SqlNumericLiteral number, SqlParserPos place) {
    return SqlLiteral.createNegative(number, place);
  }

  private SqlNode bytes() {
    String digits = in.peek().value();
    if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw in.error("X'…' needs two hexadecimal digits for each byte.");
    }
    return SqlLiteral.createBinaryString(HexFormat.of().parseHex(digits), in.next().position());
  }

  private SqlNode word(Token token) {
    SqlParserPos place = token.position();
    switch (token.key()) {
      case "NULL" -> {
        in.next();
        return SqlLiteral.createNull(place);
      }
      case "TRUE", "FALSE" -> {
        return SqlLiteral.createBoolean(in.next().is("TRUE"), place);
      }
      case "CASE" -> {
        return in.nested(this::caseExpression);
      }
      case "EXISTS" -> {
        in.next();
        return Syntax.call(SqlStdOperatorTable.EXISTS, place, queries.subQuery());
      }
      case "CURRENT_DATE",
          "CURRENT_TIME",
          "CURRENT_TIMESTAMP",
          "LOCALTIME",
          "LOCALTIMESTAMP",
          "CURRENT_CATALOG",
          "CURRENT_SCHEMA",
          "CURRENT_USER",
          "CURRENT_ROLE",
          "SESSION_USER" -> {
        return in.peek(1).is("(")
            ? calls.call(in.label())
            : Syntax.function(in.next().value(), place);
      }
      case "CAST", "LEFT", "RIGHT", "SOME" -> {
        if (in.peek(1).is("(")) {
          return calls.call(in.label());
        }
      }
      case "ARRAY", "MAP", "MULTISET" -> {
        if (in.peek(1).is("[")) {
          in.next();
          return elements(token);
        } else if (!token.is("MAP") && in.peek(1).is("(")) {
          in.next();
          return Syntax.call(
              token.is("ARRAY")
                  ? SqlStdOperatorTable.ARRAY_QUERY
                  : SqlStdOperatorTable.MULTISET_QUERY,
              place,
              queries.subQuery());
        }
      }
      case "ROW", "PERIOD" -> {
        if (in.peek(1).is("(")) {
          in.next();
          return Syntax.call(
              SqlStdOperatorTable.ROW,
              place,
              in.nested(() -> in.parenthesizedList(expressions::expression)).getList());
        }
      }
      case "UNNEST" -> {
        if (in.peek(1).is("(") && !in.isPostgres()) {
          throw in.unexpected();
        }
      }
      case "INTERVAL" -> {
        if (atInterval()) {
          return in.nested(this::interval);
        }
      }
      default -> {
        if (types.atTypedLiteral()) {
          return typedLiteral(types.simple());
        }
      }
    }
    if (!token.isName()) {
      throw in.unexpected();
    }
    return nameOrCall();
  }

  private SqlNode nameOrCall() {
    SqlIdentifier name = in.qualifiedName();
    return in.at("(") && !name.isStar() ? calls.call(name) : name;
  }

  /** As in {@code ARRAY[[1, 2], [3, 4]]}, where inner lists need no keyword. */
  private SqlNode elements(Token keyword) {
    SqlOperator constructor =
        keyword.is("ARRAY")
            ? SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR
            : keyword.is("MAP")
                ? SqlStdOperatorTable.MAP_VALUE_CONSTRUCTOR
                : SqlStdOperatorTable.MULTISET_VALUE;
    in.expect("[");
    List<SqlNode> elements =
        in.at("]")
            ? List.of()
            : in.nested(
                () -> in.list(() -> in.at("[") ? elements(keyword) : expressions.expression()));
    in.expect("]");
    SqlParserPos place = keyword.position();
    // A map needs a key and a value, so this is an element of a column of that name.
    return keyword.is("MAP") && elements.size() == 1
        ? Syntax.call(
            SqlStdOperatorTable.ITEM,
            place,
            new SqlIdentifier(keyword.value(), place),
            elements.get(0))
        : Syntax.call(constructor, place, elements);
  }

  /** A time or a timestamp has as many fraction digits as were written. */
  private SqlNode typedLiteral(NamedType type) {
    SqlParserPos place = type.getParserPos();
    Token string = in.expect(Token.Type.STRING);
    NamedType exact = type;
    if (SqlTypeName.DATETIME_TYPES.contains(type.type())
        && type.type() != SqlTypeName.DATE
        && type.getPrecision() < 0) {
      String text = string.value();
      int point = text.indexOf('.', Math.max(0, text.indexOf(':')));
      int digits = 0;
      while (point >= 0
          && digits < 9
          && point + digits + 1 < text.length()
          && Character.isDigit(text.charAt(point + digits + 1))) {
        digits++;
      }
      exact = new NamedType(type.type(), type.label(), digits, UNSPECIFIED, null, place);
    }
    return Syntax.cast(Syntax.text(string.value(), string.position()), exact, place);
  }

  /** Whether the word INTERVAL that comes next is not a column's name. */
  private boolean atInterval() {
    int offset = in.peek(1).is("-") || in.peek(1).is("+") ? 2 : 1;
    Token amount = in.peek(offset);
    if (offset == 1 && (amount.type() == Token.Type.STRING || amount.is("("))) {
      return true;
    }
    while (amount.isName() && in.peek(offset + 1).is(".")) {
      offset += 2;
    }
    boolean isValue =
        amount.isName()
            || amount.is("?")
            || amount.type() == Token.Type.NUMBER
            || amount.type() == Token.Type.STRING;
    return isValue && TypeParser.field(in.peek(offset + 1).key()) != null;
  }

  private SqlNode interval() {
    SqlParserPos place = in.next().position();
    boolean isNegative = !in.accept("+") && in.accept("-");
    Token first = in.peek();
    SqlNode amount = in.at("(") ? in.parenthesized(expressions::valueOrQuery) : operand();
    // After text that has units of its own, a word such as "days" is an alias.
    boolean isWhole =
        first.type() == Token.Type.STRING
            && (TypeParser.field(in.peek().key()) == null
                || (!TypeParser.isStandardField(in.peek())
                    && first.value().chars().anyMatch(Character::isLetter)));
    SqlNode interval =
        isWhole
            ? Syntax.cast(amount, TypeParser.named("INTERVAL", UNSPECIFIED, place), place)
            : Syntax.call(SqlStdOperatorTable.INTERVAL, place, amount, types.fields());
    return isNegative ? Syntax.call(SqlStdOperatorTable.UNARY_MINUS, place, interval) : interval;
  }

  private SqlNode caseExpression() {
    SqlParserPos place = in.next().position();
    SqlNode value = in.at("WHEN") ? null : expressions.expression();
    SqlNodeList tests = new SqlNodeList(place);
    SqlNodeList results = new SqlNodeList(place);
    do {
      in.expect("WHEN");
      tests.add(value == null ? expressions.expression() : in.list(expressions::expression));
      in.expect("THEN");
      results.add(expressions.expression());
    } while (in.at("WHEN"));
    SqlNode otherwise = in.accept("ELSE") ? expressions.expression() : SqlLiteral.createNull(place);
    in.expect("END");
    return new SqlCase(place, value, tests, results, otherwise);
  }

  private SqlNode jdbcEscape() {
    SqlParserPos place = in.next().position();
    Token word = in.next();
    SqlNode value =
        switch (word.key()) {
          case "D" -> typedLiteral(TypeParser.named("DATE", UNSPECIFIED, place));
          case "T" -> typedLiteral(TypeParser.named("TIME", UNSPECIFIED, place));
          case "TS" -> typedLiteral(TypeParser.named("TIMESTAMP", UNSPECIFIED, place));
          case "FN" -> calls.jdbcFunction();
          default ->
              throw new StatementException(
                  SqlState.SYNTAX_ERROR,
                  place,
                  "There is no JDBC escape {" + word.value() + " …} for a value.");
        };
    in.expect("}");
    return value;
  }
}
