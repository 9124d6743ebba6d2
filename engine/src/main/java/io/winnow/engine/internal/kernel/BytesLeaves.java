package io.winnow.engine.internal.kernel;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.Binary;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.text.AsciiRegex;
import io.winnow.engine.internal.text.LikePattern;
import io.winnow.engine.internal.text.Outline;
import io.winnow.engine.internal.text.RegexOutline;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses the sieves for a test of text or binary values against constants. */
final class BytesLeaves {
  /** Later parts of a pattern are left to the evaluator, so that a leaf stays small. */
  private static final int MAX_MIDDLES = 8;

  private BytesLeaves() {}

  static byte[] bytesOf(Object value) {
    return value instanceof Binary binary
        ? binary.bytes()
        : ((String) value).getBytes(StandardCharsets.UTF_8);
  }

  static CompiledLeaf ofSet(Expr.InSet leaf, boolean negated) {
    List<ValueSet.Range> ranges = leaf.values().ranges();
    if (ranges.stream().allMatch(ValueSet.Range::isPoint)) {
      List<byte[]> members = ranges.stream().map(r -> bytesOf(requireNonNull(r.low()))).toList();
      return ofMembers(leaf, members, CaseFold.of(leaf.operand()), negated);
    }
    List<ValueSet.Range> gaps = pointsBetween(ranges);
    if (gaps != null) {
      return ofSet(
          new Expr.InSet(leaf.operand(), new ValueSet(leaf.values().type(), gaps)), !negated);
    }
    return build(leaf, CaseFold.NONE, null, List.of(new RangeSieve(ranges)), true, negated);
  }

  /** The values that the ranges leave out, if those are all single values; otherwise null. */
  private static @Nullable List<ValueSet.Range> pointsBetween(List<ValueSet.Range> ranges) {
    if (ranges.get(0).low() != null || ranges.get(ranges.size() - 1).high() != null) {
      return null;
    }
    List<ValueSet.Range> points = new ArrayList<>();
    for (int i = 1; i < ranges.size(); i++) {
      ValueSet.Range before = ranges.get(i - 1);
      ValueSet.Range after = ranges.get(i);
      if (before.highIncluded()
          || after.lowIncluded()
          || !Objects.equals(before.high(), after.low())) {
        return null;
      }
      points.add(new ValueSet.Range(after.low(), true, after.low(), true));
    }
    return points;
  }

  /**
   * Null if the call has no kernel: its pattern varies, is malformed or gives nothing to sift by.
   */
  static @Nullable CompiledLeaf ofPattern(Expr.Call call, boolean negated) {
    List<String> constants = new ArrayList<>();
    for (Expr operand : call.operands().subList(1, call.operands().size())) {
      if (!(operand instanceof Expr.Literal literal && literal.value() instanceof String text)) {
        return null;
      }
      constants.add(text);
    }
    String pattern = constants.get(0);
    String option = constants.size() > 1 ? constants.get(1) : "";
    CaseFold fold = call.op() == Op.ILIKE ? CaseFold.BOTH : CaseFold.of(call.operands().get(0));
    try {
      return switch (call.op()) {
        case STARTS_WITH -> ofOutline(call, Outline.startingWith(bytesOf(pattern)), fold, negated);
        case ENDS_WITH -> ofOutline(call, Outline.endingWith(bytesOf(pattern)), fold, negated);
        case REGEXP_LIKE -> option.isEmpty() ? ofRegex(call, pattern, fold, negated) : null;
        default -> ofLike(call, LikePattern.compile(pattern, option), fold, negated);
      };
    } catch (ValueException malformed) {
      // The evaluator reports it, but only if a row gets this far.
      return null;
    }
  }

  private static @Nullable CompiledLeaf ofLike(
      Expr.Call call, LikePattern pattern, CaseFold fold, boolean negated) {
    Outline outline = pattern.outline();
    if (fold == CaseFold.BOTH && !outline.allBytes(fold::allows)) {
      return null;
    }
    byte[] literal = pattern.literal();
    return literal == null
        ? ofOutline(call, outline, fold, negated)
        : ofMembers(call, List.of(literal), fold, negated);
  }

  private static @Nullable CompiledLeaf ofRegex(
      Expr.Call call, String pattern, CaseFold fold, boolean negated) {
    // Throws if the pattern is malformed, which sifting out every row would hide.
    Evaluators.constant(withSubject(call, Exprs.text("")));
    Outline outline = RegexOutline.of(pattern);
    AsciiRegex regex = fold == CaseFold.NONE ? AsciiRegex.of(pattern) : null;
    if (regex == null) {
      return outline == null ? null : ofOutline(call, outline, fold, negated);
    }
    List<Sieve> sieves = new ArrayList<>();
    if (outline != null && !regex.stopsEarly()) {
      byte[] longest = Collections.max(outline.middles(), Comparator.comparingInt(m -> m.length));
      sieves.add(new SubstringSieve(longest, false, false));
    }
    sieves.add(new RegexSieve(regex));
    return build(
        call,
        fold,
        outline == null ? null : TrigramFilter.of(outline, false),
        sieves,
        true,
        negated);
  }

  private static CompiledLeaf ofMembers(
      Expr leaf, List<byte[]> members, CaseFold fold, boolean negated) {
    boolean ignoreCase =
        fold != CaseFold.NONE
            && members.stream().allMatch(m -> Outline.startingWith(m).allBytes(fold::allows));
    ByteSpans spans = ByteSpans.of(members);
    List<Sieve> sieves = new ArrayList<>();
    TailSieve tails = ignoreCase ? null : TailSieve.of(spans, members.size());
    if (tails != null) {
      sieves.add(tails);
    }
    if (tails == null || members.stream().anyMatch(m -> m.length >= TailSieve.TAIL_BYTES)) {
      sieves.add(new MemberSieve(spans, members.size(), ignoreCase));
    }
    return build(
        leaf,
        ignoreCase ? fold : CaseFold.NONE,
        TrigramFilter.ofAny(members, ignoreCase),
        sieves,
        true,
        negated);
  }

  private static CompiledLeaf ofOutline(
      Expr leaf, Outline outline, CaseFold fold, boolean negated) {
    boolean ignoreCase = fold != CaseFold.NONE && outline.allBytes(fold::allows);
    List<byte[]> middles = outline.middles();
    List<Sieve> sieves = new ArrayList<>();
    if (outline.prefix().length > 0) {
      boolean narrows = outline.suffix().length > 0 || !middles.isEmpty();
      sieves.add(new AffixSieve(new Needle(outline.prefix(), ignoreCase), false, narrows));
    }
    if (outline.suffix().length > 0) {
      sieves.add(
          new AffixSieve(new Needle(outline.suffix(), ignoreCase), true, !middles.isEmpty()));
    }
    for (int i = 0; i < Math.min(middles.size(), MAX_MIDDLES); i++) {
      sieves.add(new SubstringSieve(middles.get(i), ignoreCase, i < middles.size() - 1));
    }
    boolean exact = outline.exact() && middles.size() <= MAX_MIDDLES;
    return build(
        leaf,
        ignoreCase ? fold : CaseFold.NONE,
        TrigramFilter.of(outline, ignoreCase),
        sieves,
        exact,
        negated);
  }

  /** Where the sieves stand in for a call of LOWER or UPPER, they read that call's operand. */
  private static CompiledLeaf build(
      Expr leaf,
      CaseFold fold,
      @Nullable TrigramFilter trigrams,
      List<Sieve> sieves,
      boolean exact,
      boolean negated) {
    Expr subject = leaf.operands().get(0);
    Expr column = new Expr.ColumnRef(0, subject.type());
    if (fold == CaseFold.LOWER || fold == CaseFold.UPPER) {
      column = withSubject(subject, column);
      subject = subject.operands().get(0);
    }
    KernelOperand meaning = new KernelOperand(withSubject(leaf, column));
    return PredicateLeaf.of(subject, new BytesPredicate(trigrams, sieves, exact, meaning), negated);
  }

  private static Expr withSubject(Expr expr, Expr subject) {
    List<Expr> operands = new ArrayList<>(expr.operands());
    operands.set(0, subject);
    return expr.withOperands(operands);
  }
}
