package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RPAREN;

import io.winnow.adapter.internal.function.WideCondition;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.impl.Token;

/**
 * Replaces each long condition with one call over the few values that it tests. Calcite's parser is
 * quadratic in a chain of ORs and its validator recurses along it; neither sees the chain.
 */
final class WideConditions {
  private static final int MIN_TOKENS = 150;
  private static final Set<Integer> CONDITION_STARTS =
      Tokens.kindsOf("WHERE ON HAVING QUALIFY WHEN (");

  private final Map<String, WideCondition> byText = new LinkedHashMap<>();
  private final List<Token> out = new ArrayList<>();

  /** The operators that the rewritten tokens call. */
  List<SqlOperator> operators() {
    return List.copyOf(byText.values());
  }

  List<Token> rewrite(List<Token> tokens) {
    if (tokens.size() < MIN_TOKENS) {
      return tokens;
    }
    copy(tokens, 0);
    return out;
  }

  private void copy(List<Token> tokens, int depth) {
    if (tokens.size() < MIN_TOKENS) {
      out.addAll(tokens);
      return;
    }
    if (depth > StatementParser.MAX_NESTING) {
      throw StatementParser.nestedTooDeeply(tokens.get(0));
    }
    TokenTree source = new TokenTree(tokens);
    ConditionReader reader = new ConditionReader(source);
    int position = 0;
    while (position < tokens.size()) {
      Token token = tokens.get(position++);
      out.add(token);
      int end = CONDITION_STARTS.contains(token.kind) ? reader.end(position) : position;
      if (end - position >= MIN_TOKENS && (token.kind != LPAREN || source.kind(end) == RPAREN)) {
        ConditionReader.Node tree = reader.read(position, end);
        if (tree != null) {
          replace(source, tree, position, end, depth);
          position = end;
        }
      }
    }
  }

  private void replace(TokenTree source, ConditionReader.Node tree, int from, int to, int depth) {
    SimplePredicates predicates = new SimplePredicates(source);
    Expr template = template(tree, predicates);
    if (template instanceof Expr.ColumnRef) {
      // Not a condition that we can shorten, and perhaps no condition at all; a part of it may be.
      copy(predicates.operands().get(0), depth + 1);
      return;
    }
    // Equal text gets one operator, so that GROUP BY recognises it.
    WideCondition operator =
        byText.computeIfAbsent(source.text(from, to), text -> new WideCondition(template));
    Token place = source.token(from);
    out.add(Tokens.quotedName(place, operator.getName()));
    String separator = "(";
    for (List<Token> operand : predicates.operands()) {
      out.add(Tokens.at(place, Tokens.kindOf(separator), separator));
      copy(operand, depth + 1);
      separator = ",";
    }
    out.add(Tokens.at(source.token(to - 1), RPAREN, ")"));
  }

  private static Expr template(ConditionReader.Node node, SimplePredicates predicates) {
    if (node.op == null) {
      return predicates.read(node.from, node.to);
    }
    List<Expr> operands = new ArrayList<>(node.children.size());
    for (ConditionReader.Node child : node.children) {
      operands.add(template(child, predicates));
    }
    return new Expr.Call(node.op, operands, DataType.BOOLEAN);
  }
}
