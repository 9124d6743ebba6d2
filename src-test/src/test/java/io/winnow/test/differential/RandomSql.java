package io.winnow.test.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes random conditions that cannot fail, over one or more {@link RandomTable}s. */
final class RandomSql {
  private static final Domain[] NUMBERS = {
    Domain.I8, Domain.I16, Domain.I32, Domain.SMALL, Domain.PRICE, Domain.F64
  };
  private static final Domain[] EXACT_NUMBERS = {
    Domain.I8, Domain.I32, Domain.I64, Domain.U64, Domain.PRICE, Domain.WIDE
  };
  private static final Domain[] MOMENTS = {Domain.BORN, Domain.MILLIS, Domain.MICROS, Domain.NANOS};

  /**
   * What stock Calcite can both write and compute: no Unicode, NaN or fine fractions of seconds.
   */
  private static final Domain[] STOCK = {
    Domain.I8,
    Domain.I16,
    Domain.I32,
    Domain.I64,
    Domain.SMALL,
    Domain.PRICE,
    Domain.FLAG,
    Domain.BORN,
    Domain.MILLIS
  };

  private final Random random;
  private final List<Object> constants = new ArrayList<>();
  private final RandomValues values;
  private List<String> aliases = List.of("t");
  private int leavesLeft;
  private boolean isForStockCalcite;

  RandomSql(int queryNumber) {
    random = new Random(new SplittableRandom(Arena.SEED * 1_000_003 + queryNumber).nextLong());
    values = new RandomValues(this);
  }

  Query toQuery(String template) {
    return new Query(template, constants);
  }

  RandomValues values() {
    return values;
  }

  RandomSql over(String... tableAliases) {
    aliases = List.of(tableAliases);
    return this;
  }

  RandomSql forStockCalcite() {
    isForStockCalcite = true;
    return this;
  }

  boolean isForStockCalcite() {
    return isForStockCalcite;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return Domain.pick(random, choices);
  }

  String column(Domain... choices) {
    return alias() + "." + pick(choices).column();
  }

  /** Of any type that both sides can show and order. */
  String anyColumn() {
    return isForStockCalcite
        ? column(pick(STOCK), pick(STOCK), Domain.WORD)
        : column(Domain.values());
  }

  String alias() {
    return aliases.get(below(aliases.size()));
  }

  /** A tree of AND, OR and NOT with at most that many levels of connectives and leaves. */
  String condition(int depth, int maxLeaves) {
    leavesLeft = maxLeaves - 1;
    return tree(depth, random.nextBoolean(), new ArrayList<>());
  }

  String operator() {
    return pick(" = ", " <> ", " < ", " <= ", " > ", " >= ");
  }

  /** A test of one column against constants. */
  String simpleLeaf() {
    Domain domain = pick(isForStockCalcite ? STOCK : Domain.values());
    return test(column(domain), domain);
  }

  private String tree(int depth, boolean isAnd, List<String> leaves) {
    String not = below(6) == 0 ? "NOT " : "";
    if (depth == 0 || leavesLeft == 0 || below(6) == 0) {
      leaves.add(!leaves.isEmpty() && below(8) == 0 ? leaves.get(below(leaves.size())) : leaf());
      return not + "(" + leaves.get(leaves.size() - 1) + ")";
    }
    int width = 1 + Math.min(leavesLeft, 1 + below(2));
    leavesLeft -= width - 1;
    StringJoiner children = new StringJoiner(isAnd ? " AND " : " OR ", not + "(", ")");
    for (int i = 0; i < width; i++) {
      children.add(tree(depth - 1, !isAnd, leaves));
    }
    return children.toString();
  }

  private String leaf() {
    if (isForStockCalcite) {
      return switch (below(8)) {
        case 0 -> column(Domain.I8, Domain.I32) + operator() + column(Domain.I16, Domain.PRICE);
        case 1 ->
            column(Domain.WORD, Domain.PHRASE)
                + pick(" LIKE 'a%'", " NOT LIKE '%time%'", " = 'ab'", " IN ('a', 'time')");
        case 2 -> "MOD(" + column(Domain.I16) + ", 3) = 1";
        default -> simpleLeaf();
      };
    }
    return switch (below(20)) {
      case 0 -> alias() + ".id" + operator() + constant((long) below(12_000));
      case 1 ->
          pick(true, false)
              ? test(alias() + ".rec.n", Domain.SMALL)
              : test(alias() + ".rec.s", Domain.WORD);
      case 2 -> twoColumns();
      case 3 -> acrossTypes();
      case 4, 5 -> like();
      case 6 -> values.number(2) + operator() + constant(Domain.PRICE.next(random));
      case 7 -> values.text(2) + operator() + constant(Domain.WORD.next(random));
      case 8 -> values.truth();
      case 9 -> "(" + simpleLeaf() + ") IS " + pick("", "NOT ") + pick("TRUE", "FALSE", "NULL");
      default -> simpleLeaf();
    };
  }

  private String test(String operand, Domain domain) {
    String not = pick("", "", "NOT ");
    return switch (below(10)) {
      case 0 -> operand + " IS " + not + "NULL";
      case 1 -> operand + " " + not + "BETWEEN " + constant(domain) + " AND " + constant(domain);
      case 2, 3 ->
          Stream.generate(() -> constant(domain))
              .limit(isForStockCalcite ? 3 : pick(1, 2, 3, 5, 25))
              .collect(
                  Collectors.joining(
                      ", ", operand + " " + not + "IN (", below(8) == 0 ? ", NULL)" : ")"));
      case 4 -> operand + " IS " + not + "DISTINCT FROM " + constant(domain);
      case 5 -> constant(domain) + operator() + operand;
      default -> operand + operator() + constant(domain);
    };
  }

  private String twoColumns() {
    Domain[] family =
        pick(
            NUMBERS,
            EXACT_NUMBERS,
            MOMENTS,
            new Domain[] {Domain.F32, Domain.F64},
            new Domain[] {Domain.WORD, Domain.PHRASE});
    return column(family) + (below(7) == 0 ? " IS DISTINCT FROM " : operator()) + column(family);
  }

  private String acrossTypes() {
    Domain[] family = pick(NUMBERS, EXACT_NUMBERS, MOMENTS);
    return test(column(family), pick(family));
  }

  private String like() {
    StringBuilder pattern = new StringBuilder(pick("", "%", "%"));
    for (int parts = 1 + below(2); parts > 0; parts--) {
      pattern.append(Domain.text(random, 1)).append(pick("", "%", "%", "%", "_"));
    }
    String text = column(Domain.WORD, Domain.PHRASE, Domain.PHRASE);
    String operator = pick(" LIKE ", " LIKE ", " NOT LIKE ", " ILIKE ");
    return below(6) == 0
        ? text + operator + constant("%!" + pick("%", "_") + pattern) + " ESCAPE '!'"
        : pick(text, text, "lower(" + text + ")", "upper(" + text + ")")
            + operator
            + constant(pattern.toString());
  }

  private String constant(Domain domain) {
    return constant(domain.next(random));
  }

  private String constant(Object value) {
    constants.add(value);
    return "⟦" + (constants.size() - 1) + "⟧";
  }
}
