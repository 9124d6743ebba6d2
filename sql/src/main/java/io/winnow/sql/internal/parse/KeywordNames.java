package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.AS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.BETWEEN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.BY;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.COMMA;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.CONDITIONAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.CONVERT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DAY;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DOT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EMPTY;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EOF;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.ERROR;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.IDENTIFIER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.INTERVAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.IS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.JSON_OBJECT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.JSON_OBJECTAGG;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.KEY;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LBRACKET;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.MAP;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.MINUS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.MULTISET;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.NOT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.OF;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.ON;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.ORDINALITY;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.OVER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.PLUS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RANGE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RECURSIVE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.ROWS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.SELECT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.TIME;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.TIMESTAMP;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.UNCONDITIONAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.WITH;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.parser.impl.Token;

/**
 * Lets keywords such as date, value and year be names. Standard SQL reserves some hundreds of
 * words; those that stand where only a name can are turned into names here.
 */
public final class KeywordNames {
  private static final String RESERVED_WORDS =
      """
      ALL AND ANY ARRAY AS ASC ASYMMETRIC BETWEEN BOTH BY CASE CAST CROSS CURRENT_CATALOG
      CURRENT_DATE CURRENT_ROLE CURRENT_SCHEMA CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER DESC
      DISTINCT ELSE END ESCAPE EXCEPT EXISTS FALSE FETCH FOR FROM FULL GROUP HAVING ILIKE IN INNER
      INTERSECT IS JOIN LATERAL LEADING LEFT LIKE LIMIT LOCALTIME LOCALTIMESTAMP NATURAL NOT NULL
      OFFSET ON OR ORDER QUALIFY RIGHT RLIKE SELECT SESSION_USER SIMILAR SOME SYMMETRIC TABLE THEN TO
      TRAILING TRUE UNION USING VALUES WHEN WHERE WINDOW WITH""";
  private static final String OPERATORS = "= <> != < <= > >= + - * / % || & ^ ~ -> ->> ,";

  private static final Set<Integer> RESERVED = Tokens.kindsOf(RESERVED_WORDS);
  private static final Set<Integer> BEFORE_NAME =
      Tokens.kindsOf(
          OPERATORS
              + " ( [ SELECT DISTINCT ALL WHERE AND OR NOT BY ON WHEN THEN ELSE CASE HAVING QUALIFY"
              + " FROM JOIN BETWEEN LIKE ILIKE RLIKE WITH RECURSIVE FOR IN");
  private static final Set<Integer> AFTER_NAME =
      Tokens.kindsOf(OPERATORS + " ) ] [ } :: NULLS ROWS RANGE AT");
  private static final Set<Integer> CASTS = Tokens.kindsOf("CAST TRY_CAST SAFE_CAST");
  private static final Set<Integer> UNIT_FIRST =
      Tokens.kindsOf("EXTRACT TIMESTAMPADD TIMESTAMPDIFF");

  /** Calcite parses these with another dialect's syntax; Winnow has them as ordinary functions. */
  private static final Set<Integer> PLAIN_FUNCTIONS =
      Tokens.kindsOf(
          "DATE_TRUNC DATE_DIFF CONTAINS DATE CORR REGR_SLOPE REGR_INTERCEPT REGR_R2 WIDTH_BUCKET");

  /** The inside of a pair of parentheses, and the keyword before it. */
  private static final class Frame {
    final int owner;
    boolean inType;

    Frame(int owner, boolean inType) {
      this.owner = owner;
      this.inType = inType;
    }
  }

  private KeywordNames() {}

  /** The words that need quotes to be names. */
  public static List<String> reservedWords() {
    return List.of(RESERVED_WORDS.split("\\s+", -1));
  }

  static boolean isReserved(int kind) {
    return RESERVED.contains(kind);
  }

  /** Whether what follows a token of this kind is the start of an operand. */
  static boolean startsOperand(int kind) {
    return BEFORE_NAME.contains(kind);
  }

  static boolean isCast(int kind) {
    return CASTS.contains(kind);
  }

  static void quoteIn(List<Token> tokens) {
    Deque<Frame> outer = new ArrayDeque<>();
    Frame frame = new Frame(EOF, false);
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.kind == LPAREN) {
        outer.push(frame);
        frame = new Frame(Tokens.kindAt(tokens, i - 1), frame.inType);
      } else if (token.kind == RPAREN && !outer.isEmpty()) {
        frame = outer.pop();
      } else if (token.kind != IDENTIFIER
          && Tokens.isWord(token)
          && !frame.inType
          && isName(tokens, i, frame.owner)) {
        tokens.set(i, Tokens.quotedName(token, token.image));
      } else if (token.kind == DAY
          && Tokens.kindAt(tokens, i + 1) == LPAREN
          && BEFORE_NAME.contains(Tokens.kindAt(tokens, i - 1))) {
        tokens.set(i, Tokens.quotedName(token, "DAYOFMONTH"));
      } else if (token.kind == AS && isCast(frame.owner)) {
        frame.inType = true;
      }
    }
  }

  private static boolean isName(List<Token> tokens, int index, int owner) {
    int kind = tokens.get(index).kind;
    int previous = Tokens.kindAt(tokens, index - 1);
    int next = Tokens.kindAt(tokens, index + 1);
    if (previous == DOT) {
      return true;
    }
    if (next == LPAREN) {
      return PLAIN_FUNCTIONS.contains(kind);
    }
    if (previous == AS) {
      return kind != SELECT && kind != OF;
    }
    if (isReserved(kind)) {
      return false;
    }
    boolean endsOperand =
        next == EOF || Tokens.isName(next) || AFTER_NAME.contains(next) || isReserved(next);
    return next == DOT
        || (BEFORE_NAME.contains(previous) && endsOperand && !isSyntax(tokens, index, owner));
  }

  /** Whether a keyword between two tokens that could surround a name is syntax all the same. */
  private static boolean isSyntax(List<Token> tokens, int index, int owner) {
    int previous = Tokens.kindAt(tokens, index - 1);
    int next = Tokens.kindAt(tokens, index + 1);
    if (next == BY
        || (previous == LPAREN && UNIT_FIRST.contains(owner))
        || (previous == NOT && Tokens.kindAt(tokens, index - 2) == IS)) {
      return true;
    }
    return switch (tokens.get(index).kind) {
      case ROWS, RANGE -> next == BETWEEN && (owner == OVER || owner == AS);
      case MAP, MULTISET -> next == LBRACKET;
      case INTERVAL -> next == MINUS || next == PLUS || Tokens.isName(next);
      case TIMESTAMP, TIME -> next == WITH;
      case RECURSIVE, ORDINALITY, UNCONDITIONAL, CONDITIONAL -> previous == WITH;
      case EMPTY, ERROR -> previous == ON;
      case KEY -> owner == JSON_OBJECT || owner == JSON_OBJECTAGG;
      default -> owner == CONVERT && previous == COMMA;
    };
  }
}
