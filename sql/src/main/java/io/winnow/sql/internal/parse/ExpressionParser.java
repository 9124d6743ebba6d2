package io.winnow.sql.internal.parse;

import io.winnow.core.internal.error.SqlState;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Parses the operators of an expression, by {@link Precedence}. */
final class ExpressionParser {
  private static final SqlOperator PARENTHESIS = SqlStdOperatorTable.ROW;

  /** What may follow the tokens that have been read. */
  private enum Next {
    OPERAND,
    OPERATOR,
    NOTHING
  }

  private final TokenCursor in;
  private final QueryParser queries;
  private final TypeParser types;
  private final OperandParser operands;

  /** Of the tallest expression inside the operand that is being read. */
  private OperatorStack.Height inner = OperatorStack.Height.ZERO;

  ExpressionParser(TokenCursor in, QueryParser queries) {
    this.in = in;
    this.queries = queries;
    this.types = new TypeParser(in);
    this.operands = new OperandParser(in, queries, this, types);
  }

  OperandParser operands() {
    return operands;
  }

  SqlNode expression() {
    return expressionUntil("");
  }

  /** One that ends at a word which would otherwise go on with it, as IN does in POSITION. */
  SqlNode expressionUntil(String word) {
    OperatorStack.Height outer = inner;
    OperatorStack stack = new OperatorStack();
    int open = 0;
    Next next = Next.OPERAND;
    while (next != Next.NOTHING) {
      inner = OperatorStack.Height.ZERO;
      if (next == Next.OPERAND) {
        open += prefixes(stack);
        SqlNode operand = operands.operand();
        stack.push(operand, inner);
        next = Next.OPERATOR;
      } else if (open > 0 && in.at(")")) {
        closeParenthesis(stack);
        open--;
      } else if (open > 0 && in.at(",")) {
        innermostParenthesis(stack).operandCount++;
        in.next();
        next = Next.OPERAND;
      } else if (open > 0
          && queries.atContinuation()
          && stack.last() instanceof SqlCall query
          && query.isA(SqlKind.QUERY)) {
        // As in ((SELECT 1) UNION SELECT 2), where only now the outer parenthesis proves a query's.
        OperatorStack.Height height = stack.height();
        stack.pop();
        stack.push(queries.continuing(query), height.max(inner));
      } else {
        next = open == 0 && !word.isEmpty() && in.at(word) ? Next.NOTHING : operator(stack);
      }
    }
    stack.reduce(Precedence.OR);
    if (stack.innermost() != null) {
      throw in.unexpected();
    }
    in.reached(stack.height().chain() + stack.height().nesting());
    inner = outer.max(stack.height());
    return stack.pop();
  }

  /** Reads what stands before an operand, and returns how many parentheses that opens. */
  private int prefixes(OperatorStack stack) {
    int opened = 0;
    while (true) {
      SqlParserPos place = in.position();
      switch (in.peek().key()) {
        case "(" -> {
          if (queries.atSubQuery()) {
            return opened;
          }
          stack.open(PARENTHESIS, Precedence.BRACKET, 1, place);
          opened++;
        }
        case "NOT" -> stack.open(SqlStdOperatorTable.NOT, Precedence.NOT, 1, place);
        case "-" -> stack.open(SqlStdOperatorTable.UNARY_MINUS, Precedence.SIGN, 1, place);
        case "+" -> stack.open(SqlStdOperatorTable.UNARY_PLUS, Precedence.SIGN, 1, place);
        case "~" -> stack.open(Syntax.standingFor("BITNOT"), Precedence.OTHER, 1, place);
        case "@" -> stack.open(Syntax.standingFor("ABS"), Precedence.OTHER, 1, place);
        case "|/" -> stack.open(Syntax.standingFor("SQRT"), Precedence.OTHER, 1, place);
        case "||/" -> stack.open(Syntax.standingFor("CBRT"), Precedence.OTHER, 1, place);
        default -> {
          return opened;
        }
      }
      in.next();
    }
  }

  private OperatorStack.Pending innermostParenthesis(OperatorStack stack) {
    stack.reduce(Precedence.OR);
    OperatorStack.Pending bracket = stack.innermost();
    if (bracket == null || !bracket.operator.equals(PARENTHESIS)) {
      throw in.unexpected();
    }
    return bracket;
  }

  private void closeParenthesis(OperatorStack stack) {
    innermostParenthesis(stack);
    stack.close();
    in.next();
    if (stack.last() instanceof SqlCall difference
        && difference.getKind() == SqlKind.MINUS
        && TypeParser.isStandardField(in.peek())) {
      stack.wrap(Syntax.DIFFERENCE_IN, in.position(), inner, types.fields());
    }
  }

  private Next operator(OperatorStack stack) {
    SqlParserPos place = in.position();
    boolean isNegated = in.at("NOT") && isNegatable(in.peek(1)) && in.accept("NOT");
    InfixOperator infix = InfixOperator.of(in.peek());
    if (infix != null) {
      return infix(stack, infix, isNegated);
    }
    if (in.accept("OPERATOR", "(")) {
      in.accept("PG_CATALOG", ".");
      InfixOperator named = InfixOperator.of(in.peek());
      if (named == null || !in.peek(1).is(")")) {
        throw in.unexpected();
      }
      in.accept(in.peek().key(), ")");
      stack.reduce(Precedence.OTHER);
      stack.open(named.operator(), Precedence.OTHER, 2, place);
      return Next.OPERAND;
    } else if (in.isPostgres() && in.accept("COLLATE")) {
      in.accept("PG_CATALOG", ".");
      if (!in.label().getSimple().matches("default|C|POSIX|ucs_basic")) {
        throw new StatementException(
            SqlState.NOT_SUPPORTED,
            place,
            "Text is compared by code point, so the only collation is \"C\".");
      }
    } else if (in.accept("::")) {
      stack.wrap(SqlStdOperatorTable.CAST, place, inner, new SqlDataTypeSpec(types.type(), place));
    } else if (in.accept("[")) {
      SqlNode index = in.nested(this::expression);
      if (in.at(":")) {
        throw in.unsupported("Slices of lists are not supported.");
      }
      in.expect("]");
      stack.wrap(SqlStdOperatorTable.ITEM, place, inner, index);
    } else if (in.accept(".")) {
      stack.wrap(
          SqlStdOperatorTable.DOT,
          place,
          inner,
          in.accept("*") ? SqlIdentifier.star(place) : in.label());
    } else if (in.accept("IS")) {
      return test(stack, place);
    } else if (in.at("ISNULL") || in.at("NOTNULL")) {
      stack.reduce(Precedence.IS);
      stack.wrap(
          in.next().is("ISNULL") ? SqlStdOperatorTable.IS_NULL : SqlStdOperatorTable.IS_NOT_NULL,
          place,
          inner);
    } else if (in.accept("IN")) {
      stack.reduce(Precedence.LIKE);
      SqlNode candidates = candidates();
      stack.wrap(
          isNegated ? SqlStdOperatorTable.NOT_IN : SqlStdOperatorTable.IN,
          place,
          inner,
          candidates);
    } else if (in.accept("BETWEEN")) {
      stack.reduce(Precedence.LIKE);
      boolean isSymmetric = !in.accept("ASYMMETRIC") && in.accept("SYMMETRIC");
      SqlOperator between =
          isSymmetric ? SqlStdOperatorTable.SYMMETRIC_BETWEEN : SqlStdOperatorTable.BETWEEN;
      stack.open(between, Precedence.BRACKET, 3, place).isNegated = isNegated;
      return Next.OPERAND;
    } else if (in.at("ESCAPE") || in.at("{", "ESCAPE")) {
      return escape(stack);
    } else {
      return wordOperator(stack, isNegated);
    }
    return Next.OPERATOR;
  }

  private static boolean isNegatable(Token token) {
    return switch (token.key()) {
      case "IN", "BETWEEN", "LIKE", "ILIKE", "RLIKE", "SIMILAR", "SUBMULTISET" -> true;
      default -> false;
    };
  }

  private Next infix(OperatorStack stack, InfixOperator infix, boolean isNegated) {
    stack.reduce(infix.precedence());
    Token token = in.next();
    if (infix.precedence() == Precedence.AND) {
      OperatorStack.Pending pending = stack.innermost();
      if (pending != null
          && pending.precedence == Precedence.BRACKET
          && pending.operator.getKind() == SqlKind.BETWEEN) {
        pending.precedence = Precedence.LIKE;
        return Next.OPERAND;
      }
    } else if (infix.precedence() == Precedence.COMPARISON
        && (in.at("ANY", "(") || in.at("SOME", "(") || in.at("ALL", "("))) {
      SqlKind comparison = infix.operator().getKind();
      SqlOperator quantifier =
          in.next().is("ALL")
              ? SqlStdOperatorTable.all(comparison)
              : SqlStdOperatorTable.some(comparison);
      SqlNode candidates = candidates();
      stack.wrap(quantifier, token.position(), inner, candidates);
      return Next.OPERATOR;
    } else if (infix.operator() instanceof SqlLikeOperator like
        && (in.at("ANY", "(") || in.at("SOME", "(") || in.at("ALL", "("))) {
      SqlOperator quantifier = in.next().is("ALL") ? Syntax.LIKE_ALL : Syntax.LIKE_ANY;
      SqlNode patterns = in.nested(() -> in.parenthesized(this::valueOrQuery));
      stack.wrap(
          isNegated ? like.not() : like,
          token.position(),
          inner,
          Syntax.call(quantifier, token.position(), patterns));
      return Next.OPERATOR;
    } else if (in.at("FROM") && token.type() == Token.Type.SYMBOL) {
      throw new StatementException(
          SqlState.SYNTAX_ERROR, token.position(), token.key() + " needs a value on each side.");
    }
    stack.open(infix.operator(), infix.precedence(), 2, token.position()).isNegated = isNegated;
    return Next.OPERAND;
  }

  /** What follows IN, ANY or ALL: a query, or a list of values. */
  private SqlNode candidates() {
    SqlNodeList values = in.nested(() -> in.parenthesizedList(this::valueOrQuery));
    return values.size() == 1 && values.get(0).isA(SqlKind.QUERY) ? values.get(0) : values;
  }

  /** The inside of parentheses that may be a query's own. */
  SqlNode valueOrQuery() {
    if (QueryParser.VERBS.contains(in.peek().key())) {
      return queries.query();
    }
    SqlNode value = expression();
    return value.isA(SqlKind.QUERY) && queries.atContinuation() ? queries.continuing(value) : value;
  }

  private Next escape(OperatorStack stack) {
    stack.reduce(Precedence.OTHER);
    OperatorStack.Pending like = stack.innermost();
    if (like == null || !(like.operator instanceof SqlLikeOperator) || like.operandCount != 2) {
      throw in.unexpected();
    }
    like.operandCount++;
    if (in.accept("ESCAPE")) {
      return Next.OPERAND;
    }
    in.accept("{", "ESCAPE");
    SqlNode character = in.nested(this::expression);
    stack.push(character, inner);
    in.expect("}");
    return Next.OPERATOR;
  }

  /** What follows IS. */
  private Next test(OperatorStack stack, SqlParserPos place) {
    stack.reduce(Precedence.IS);
    boolean not = in.accept("NOT");
    if (in.accept("DISTINCT", "FROM")) {
      stack.open(
          not ? SqlStdOperatorTable.IS_NOT_DISTINCT_FROM : SqlStdOperatorTable.IS_DISTINCT_FROM,
          Precedence.IS,
          2,
          place);
      return Next.OPERAND;
    }
    SqlOperator test;
    if (in.accept("NULL") || in.accept("UNKNOWN")) {
      test = not ? SqlStdOperatorTable.IS_NOT_NULL : SqlStdOperatorTable.IS_NULL;
    } else if (in.accept("TRUE")) {
      test = not ? SqlStdOperatorTable.IS_NOT_TRUE : SqlStdOperatorTable.IS_TRUE;
    } else if (in.accept("FALSE")) {
      test = not ? SqlStdOperatorTable.IS_NOT_FALSE : SqlStdOperatorTable.IS_FALSE;
    } else if (in.accept("EMPTY")) {
      test = not ? SqlStdOperatorTable.IS_NOT_EMPTY : SqlStdOperatorTable.IS_EMPTY;
    } else if (in.accept("A", "SET")) {
      test = not ? SqlStdOperatorTable.IS_NOT_A_SET : SqlStdOperatorTable.IS_A_SET;
    } else {
      test = JsonCallParser.test(in, not);
    }
    stack.wrap(test, place, inner);
    return Next.OPERATOR;
  }

  /** The operators whose words are not reserved, so that they may also be an alias. */
  private Next wordOperator(OperatorStack stack, boolean isNegated) {
    if (in.peek().type() != Token.Type.WORD) {
      return Next.NOTHING;
    }
    SqlParserPos place = in.position();
    Precedence precedence = Precedence.LIKE;
    SqlOperator operator;
    if (in.accept("SIMILAR", "TO")) {
      operator = SqlStdOperatorTable.SIMILAR_TO;
    } else if (in.accept("AT", "TIME")) {
      in.expect("ZONE");
      operator = Syntax.standingFor("TIMEZONE");
      precedence = Precedence.AT_TIME_ZONE;
    } else if (in.accept("MEMBER", "OF")) {
      operator = SqlStdOperatorTable.MEMBER_OF;
    } else if (in.accept("SUBMULTISET", "OF")) {
      operator = SqlStdOperatorTable.SUBMULTISET_OF;
    } else if (in.at("MULTISET", "UNION")
        || in.at("MULTISET", "INTERSECT")
        || in.at("MULTISET", "EXCEPT")) {
      operator = multisetOperator();
      precedence = Precedence.OTHER;
    } else if (in.accept("FORMAT", "JSON")) {
      stack.reduce(Precedence.IS);
      stack.wrap(SqlStdOperatorTable.JSON_VALUE_EXPRESSION, place, inner);
      return Next.OPERATOR;
    } else if (isNegated || (in.at("COLLATE") && in.peek(1).isName())) {
      throw in.unexpected();
    } else {
      operator =
          stack.last() instanceof SqlCall row && row.getKind() == SqlKind.ROW
              ? periodOperator()
              : null;
      precedence = Precedence.SIGN;
    }
    if (operator == null) {
      return Next.NOTHING;
    }
    stack.reduce(precedence);
    stack.open(operator, precedence, 2, place).isNegated = isNegated;
    return Next.OPERAND;
  }

  private SqlOperator multisetOperator() {
    in.next();
    String name = in.next().key();
    boolean all = in.accept("ALL") || !in.accept("DISTINCT");
    return switch (name) {
      case "UNION" ->
          all ? SqlStdOperatorTable.MULTISET_UNION : SqlStdOperatorTable.MULTISET_UNION_DISTINCT;
      case "INTERSECT" ->
          all
              ? SqlStdOperatorTable.MULTISET_INTERSECT
              : SqlStdOperatorTable.MULTISET_INTERSECT_DISTINCT;
      default ->
          all ? SqlStdOperatorTable.MULTISET_EXCEPT : SqlStdOperatorTable.MULTISET_EXCEPT_DISTINCT;
    };
  }

  private @Nullable SqlOperator periodOperator() {
    if (in.accept("IMMEDIATELY", "PRECEDES")) {
      return SqlStdOperatorTable.IMMEDIATELY_PRECEDES;
    } else if (in.accept("IMMEDIATELY", "SUCCEEDS")) {
      return SqlStdOperatorTable.IMMEDIATELY_SUCCEEDS;
    }
    SqlOperator operator =
        switch (in.peek().key()) {
          case "OVERLAPS" -> SqlStdOperatorTable.OVERLAPS;
          case "CONTAINS" -> SqlStdOperatorTable.CONTAINS;
          case "EQUALS" -> SqlStdOperatorTable.PERIOD_EQUALS;
          case "PRECEDES" -> SqlStdOperatorTable.PRECEDES;
          case "SUCCEEDS" -> SqlStdOperatorTable.SUCCEEDS;
          default -> null;
        };
    if (operator != null) {
      in.next();
    }
    return operator;
  }
}
