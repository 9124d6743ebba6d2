package io.winnow.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.function.scalar.LetterCase;
import io.winnow.engine.internal.kernel.Blocks.Case;
import io.winnow.engine.internal.text.AsciiRegex;
import io.winnow.store.internal.write.Encoding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the text kernels to {@code java.util.regex}, on text made to match often. */
class PatternsTest {
  private static final Expr COLUMN = new Expr.ColumnRef(0, DataType.TEXT);

  /** With the Kelvin sign, dotted I and long s, whose case mappings lead into ASCII. */
  private static final List<String> PIECES =
      List.of(
          "a",
          "k",
          "K",
          "ab",
          "AB",
          "i",
          "s",
          "@",
          "`",
          "timeout",
          "abcdefghijk",
          " ",
          "\n",
          "\0",
          "\u212A",
          "İ",
          "ſ",
          "é",
          "😀",
          "x".repeat(70));

  @TempDir Path folder;
  private final Random random = new Random(11);

  private String text(int maxPieces, List<String> pieces) {
    return random
        .ints(random.nextInt(maxPieces + 1), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(Collectors.joining());
  }

  private void check(Encoding encoding, List<Case> cases) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < 1200; i++) {
      texts.add(text(i % 3 == 0 ? 3 : 12, i % 2 == 0 ? PIECES : PIECES.subList(0, 14)));
    }
    texts.add("ab ".repeat(9000) + "timeout");
    Blocks.check(
        folder,
        encoding,
        List.of(Blocks.draw(DataType.TEXT, texts, 3000, 0.05, random)),
        cases,
        random);
  }

  private static Case onText(Expr leaf, Predicate<String> holds) {
    return new Case(leaf, row -> row.get(0) == null ? null : holds.test((String) row.get(0)));
  }

  private static Predicate<String> like(String pattern) {
    return Pattern.compile(pattern.replaceAll("%+", ".*").replace("_", "."), Pattern.DOTALL)
        .asMatchPredicate();
  }

  private String pattern(List<String> pieces) {
    List<String> all = new ArrayList<>(pieces);
    all.addAll(Collections.nCopies(pieces.size() * 2 / 3, "%"));
    all.add("_");
    return text(5, all);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "VIEW", "DICTIONARY"})
  void likeAndAffixes(Encoding encoding) {
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      String pattern = pattern(PIECES);
      cases.add(onText(Exprs.test(Op.LIKE, COLUMN, Exprs.text(pattern)), like(pattern)));
    }
    for (String piece : PIECES) {
      cases.add(
          onText(Exprs.test(Op.STARTS_WITH, COLUMN, Exprs.text(piece)), t -> t.startsWith(piece)));
      cases.add(
          onText(Exprs.test(Op.ENDS_WITH, COLUMN, Exprs.text(piece)), t -> t.endsWith(piece)));
    }
    check(encoding, cases);
  }

  @ParameterizedTest
  @EnumSource(LetterCase.class)
  void foldedText(LetterCase letterCase) {
    Expr folded = new Expr.Call(Op.valueOf(letterCase.name()), List.of(COLUMN), DataType.TEXT);
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < 120; i++) {
      String pattern =
          i % 8 == 0 ? pattern(PIECES) : letterCase.apply(pattern(PIECES.subList(0, 12)));
      Predicate<String> holds = like(pattern);
      cases.add(
          onText(
              Exprs.test(Op.LIKE, folded, Exprs.text(pattern)),
              t -> holds.test(letterCase.apply(t))));
    }
    for (int i = 0; i < 12; i++) {
      TreeSet<String> members = new TreeSet<>(ValueOrder::compare);
      Stream.generate(() -> letterCase.apply(text(2, PIECES.subList(0, 17))))
          .limit(30)
          .forEach(members::add);
      List<ValueSet.Range> points =
          members.stream().map(m -> new ValueSet.Range(m, true, m, true)).toList();
      cases.add(
          onText(
              new Expr.InSet(folded, new ValueSet(DataType.TEXT, points)),
              t -> members.contains(letterCase.apply(t))));
    }
    check(Encoding.PLAIN, cases);
  }

  @Test
  void ilike() {
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      String pattern = pattern(PIECES.subList(0, 14));
      Predicate<String> holds = like(LetterCase.LOWER.apply(pattern));
      cases.add(
          onText(
              Exprs.test(Op.ILIKE, COLUMN, Exprs.text(pattern)),
              t -> holds.test(LetterCase.LOWER.apply(t))));
    }
    check(Encoding.PLAIN, cases);
  }

  @Test
  void regularExpressionsWithLiteralParts() {
    List<Case> cases = new ArrayList<>();
    for (String regex :
        List.of(
            "timeout",
            "^ab",
            "ab?k",
            "ab*k",
            "kab+",
            "ka{0,2}b",
            "a(k|K)ab",
            "ab[k|(]a",
            "é\\w+ab",
            "😀?ab",
            "(?:ab)?timeout",
            "a\\@ab",
            "ab.k",
            "k[^a]ab",
            "a(b(k)?)*ti")) {
      cases.add(
          onText(
              Exprs.test(Op.REGEXP_LIKE, COLUMN, Exprs.text(regex)),
              Pattern.compile(regex).asPredicate()));
    }
    check(Encoding.PLAIN, cases);
  }

  @Test
  void randomRegularExpressions() {
    List<Case> cases = new ArrayList<>();

    for (int i = 0; i < 200; i++) {
      String regex = branch() + (i % 3 == 0 ? "|" + branch() : "");
      if (AsciiRegex.of(regex) == null) {
        continue;
      }
      com.google.re2j.Pattern oracle = com.google.re2j.Pattern.compile(regex);
      cases.add(
          onText(
              Exprs.test(Op.REGEXP_LIKE, COLUMN, Exprs.text(regex)),
              t -> oracle.matcher(t).find()));
    }
    assertThat(cases).hasSizeGreaterThan(100);
    check(Encoding.PLAIN, cases);
  }

  private String branch() {
    return text(1, List.of("^")) + regex(2) + text(1, List.of("$"));
  }

  private String regex(int depth) {
    List<String> atoms =
        List.of(
            "a", "b", "k", "ab", " ", ".", "[a-k]", "[^ab]", "\\w", "\\S", "\\n", "\\@", "[\\s@]",
            "time");
    List<String> counts = List.of("*", "+", "?", "+?", "{2}", "{0}", "{0,2}", "{2,}", "{1,3}?");
    StringBuilder regex = new StringBuilder();
    for (int i = random.nextInt(3); i >= 0; i--) {
      boolean isGroup = depth > 0 && random.nextInt(4) == 0;
      regex.append(
          isGroup
              ? "(" + regex(depth - 1) + text(1, List.of("|", "|" + regex(0))) + ")"
              : atoms.get(random.nextInt(atoms.size())));
      regex.append(text(1, counts));
    }
    return regex.toString();
  }

  @Test
  void knowsEveryCharacterThatFoldsIntoAscii() {
    for (int code = 0x80; code <= Character.MAX_CODE_POINT; code++) {
      byte[] utf8 =
          Arrays.copyOf(Character.toString(code).getBytes(StandardCharsets.UTF_8), Long.BYTES);
      int folded = Math.min(Character.toLowerCase(code), Character.toUpperCase(code));
      if (folded < 0x80) {
        assertThat(
                CaseFold.foldsIntoAscii(
                    ByteBuffer.wrap(utf8).order(ByteOrder.LITTLE_ENDIAN).getLong()))
            .isTrue();
        assertThat(CaseFold.isReachedFromOutsideAscii(new byte[] {(byte) folded})).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"LIKE,zzz!,!", "REGEXP_LIKE,zzz(,''"})
  void malformedPatternFailsOnlyWhenARowReachesIt(Op op, String pattern, String option) {
    Kernel kernel =
        Kernels.compile(Exprs.test(op, COLUMN, Exprs.text(pattern), Exprs.text(option)))
            .newKernel(new KernelScratch());
    Block block = new OneColumnBlock(VectorBuilder.of(DataType.TEXT, List.of("a")));

    assertThatThrownBy(() -> Blocks.select(kernel, block, new long[] {1}))
        .isInstanceOf(ValueException.class);
  }
}
