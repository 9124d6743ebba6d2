package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import io.winnow.engine.internal.text.LikePattern;
import io.winnow.engine.internal.text.Regex;
import io.winnow.engine.internal.text.RegexSearch;
import io.winnow.engine.internal.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** LIKE and its kin, and the regular expression functions. */
final class PatternFunctions {
  private static final DataType TEXT = DataType.TEXT;

  private PatternFunctions() {}

  static List<ScalarFunction> entries() {
    Signature test = Signature.typedByCall(TEXT, TEXT, TEXT).withOptional(1);
    return List.of(
        entry(Op.LIKE.name(), test, call -> like(false)),
        entry(Op.ILIKE.name(), test, call -> like(true)),
        entry(Op.SIMILAR.name(), test, call -> finds(new PatternCompiler<>(2, Regexes::similar))),
        entry(
            Op.REGEXP_LIKE.name(), test, call -> finds(new PatternCompiler<>(2, Regexes::compile))),
        entry(
            Op.REGEXP_EXTRACT.name(),
            Signature.typedByCall(TEXT, TEXT, ANY).withOptional(1),
            call -> extract()),
        entry(Op.REGEXP_MATCHES.name(), Signature.typedByCall(TEXT, TEXT, TEXT), call -> matches()),
        entry(
            Op.REGEXP_REPLACE.name(),
            Signature.typedByCall(TEXT, TEXT, TEXT, TEXT).withOptional(1),
            call -> replace()),
        entry("REGEXP_COUNT", Signature.of(DataType.INTEGER, TEXT, TEXT), call -> count()));
  }

  private static ScalarFunction entry(String name, Signature signature, ScalarFunction.Body body) {
    return strict(name, signature, call -> Risk.OPERANDS.unless(hasValidPattern(call, body)), body);
  }

  private static boolean hasValidPattern(Expr call, ScalarFunction.Body body) {
    Vector[] values = new Vector[call.operands().size()];
    for (int i = 0; i < values.length; i++) {
      Expr operand = i == 0 ? Exprs.text("") : call.operands().get(i);
      if (!(operand instanceof Expr.Literal literal) || literal.value() == null) {
        return false;
      }
      values[i] = ScalarVectors.single(literal.value(), literal.type());
    }
    try {
      body.bind(call).apply(new Arguments(1, values));
      return true;
    } catch (ValueException e) {
      return false;
    }
  }

  private static BlockFunction like(boolean ignoresCase) {
    UnaryOperator<String> fold = ignoresCase ? LetterCase.LOWER::apply : text -> text;
    PatternCompiler<LikePattern> patterns =
        new PatternCompiler<>(
            2, (pattern, escape) -> LikePattern.compile(fold.apply(pattern), fold.apply(escape)));
    return arguments -> {
      BytesVector text = ignoresCase ? LetterCase.LOWER.apply(arguments) : arguments.bytes(0);
      IntFunction<LikePattern> pattern = patterns.byRow(arguments);
      return arguments.test(
          row -> pattern.apply(row).matches(text.data(), text.starts()[row], text.ends()[row]));
    };
  }

  private static BlockFunction finds(PatternCompiler<Regex> patterns) {
    return arguments -> {
      Matches matches = new Matches(patterns, arguments);
      return arguments.test(matches::first);
    };
  }

  private static PatternCompiler<Regex> withGlobalFlag(int flagsIndex) {
    return new PatternCompiler<>(
        flagsIndex, (pattern, flags) -> Regexes.compile(pattern, flags.replace("g", "")));
  }

  private static BlockFunction count() {
    PatternCompiler<Regex> patterns = withGlobalFlag(2);
    return arguments -> {
      Matches matches = new Matches(patterns, arguments);
      return arguments.mapToLongs(
          DataType.INTEGER,
          row -> {
            long count = 0;
            for (boolean found = matches.first(row); found; found = matches.next()) {
              count++;
            }
            return count;
          });
    };
  }

  private static BlockFunction extract() {
    PatternCompiler<Regex> patterns = new PatternCompiler<>(3, Regexes::compile);
    return arguments -> {
      Matches matches = new Matches(patterns, arguments);
      int count = arguments.count();
      int[] starts = arguments.pool().ints(count);
      int[] ends = arguments.pool().ints(count);
      long[] validity = new long[Bits.wordsFor(count)];
      for (int row = 0; row < count; row++) {
        boolean found = matches.first(row);
        int group =
            arguments.arity() > 2 ? arguments.intAt(2, row) : Math.min(1, matches.groupCount());
        found = found && matches.has(group);
        starts[row] = found ? matches.search.start(group) : 0;
        ends[row] = found ? matches.search.end(group) : 0;
        validity[row >>> 6] |= (found ? 1L : 0) << row;
      }
      return new BytesVector(TEXT, count, matches.texts.data(), starts, ends, validity);
    };
  }

  private static BlockFunction matches() {
    PatternCompiler<Regex> patterns = withGlobalFlag(2);
    return arguments -> {
      Matches matches = new Matches(patterns, arguments);
      return arguments.mapToValues(
          DataType.list(DataType.list(TEXT)),
          row -> {
            List<List<@Nullable String>> all = new ArrayList<>();
            for (boolean found = matches.first(row);
                found;
                found = isGlobal(arguments, 2, row) && matches.next()) {
              List<@Nullable String> groups = new ArrayList<>();
              for (int group = Math.min(1, matches.groupCount());
                  group <= matches.groupCount();
                  group++) {
                int start = matches.search.start(group);
                groups.add(
                    start < 0
                        ? null
                        : new String(
                            matches.texts.data(),
                            start,
                            matches.search.end(group) - start,
                            StandardCharsets.UTF_8));
              }
              all.add(groups);
            }
            return all;
          });
    };
  }

  private static boolean isGlobal(Arguments arguments, int flagsIndex, int row) {
    if (arguments.arity() <= flagsIndex) {
      return false;
    }
    BytesVector flags = (BytesVector) arguments.vector(flagsIndex);
    int at = row & arguments.mask(flagsIndex);
    return Utf8.indexOf(flags.data(), flags.starts()[at], flags.ends()[at], (byte) 'g') >= 0;
  }

  private static BlockFunction replace() {
    PatternCompiler<Regex> patterns = withGlobalFlag(3);
    return arguments -> {
      Matches matches = new Matches(patterns, arguments);
      BytesVector texts = matches.texts;
      BytesVector replacements = arguments.bytes(2);
      BytesVectorWriter results = new BytesVectorWriter(TEXT, arguments);
      return results.write(
          row -> {
            int copied = texts.starts()[row];
            for (boolean found = matches.first(row);
                found;
                found = isGlobal(arguments, 3, row) && matches.next()) {
              results.add(texts.data(), copied, matches.search.start(0));
              expand(replacements, row, matches, results);
              copied = matches.search.end(0);
            }
            results.add(texts.data(), copied, texts.ends()[row]);
          });
    };
  }

  /** Fills in \1 to \9, and \0 or \& for the whole match; \\ is one backslash. */
  private static void expand(
      BytesVector replacements, int row, Matches matches, BytesVectorWriter results) {
    byte[] data = replacements.data();
    int end = replacements.ends()[row];
    for (int at = replacements.starts()[row]; at < end; ) {
      byte unit = data[at++];
      int next = unit == '\\' && at < end ? data[at] : ' ';
      if (next == '&' || (next >= '0' && next <= '9')) {
        int group = next == '&' ? 0 : next - '0';
        if (matches.has(group)) {
          results.add(matches.texts.data(), matches.search.start(group), matches.search.end(group));
        }
        at++;
      } else {
        results.add((char) unit);
        at += next == '\\' ? 1 : 0;
      }
    }
  }

  /** Walks the matches of each row's pattern in its text. */
  private static final class Matches {
    final BytesVector texts;
    final RegexSearch search = new RegexSearch();
    private final IntFunction<Regex> patterns;
    private Regex regex;
    private int end;

    Matches(PatternCompiler<Regex> compiler, Arguments arguments) {
      texts = arguments.bytes(0);
      patterns = compiler.byRow(arguments);
      regex = patterns.apply(0);
    }

    boolean first(int row) {
      regex = patterns.apply(row);
      end = texts.ends()[row];
      search.reset(texts, row);
      return search.find(regex, texts.starts()[row]);
    }

    boolean next() {
      return search.resumeAt() <= end && search.find(regex, search.resumeAt());
    }

    int groupCount() {
      return regex.groupCount();
    }

    boolean has(int group) {
      return group >= 0 && group <= groupCount() && search.start(group) >= 0;
    }
  }
}
