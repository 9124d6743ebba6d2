package io.winnow.engine.internal.function.scalar;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.text.LikePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** LIKE and its kin, and the regular expression functions. */
final class PatternFunctions {
  private PatternFunctions() {}

  static BlockFunction of(Op op) {
    return switch (op) {
      case LIKE -> like(false);
      case ILIKE -> like(true);
      case SIMILAR -> finds(new PatternCompiler<>(2, Regexes::similar));
      case REGEXP_LIKE -> finds(new PatternCompiler<>(2, Regexes::compile));
      case REGEXP_EXTRACT -> extract();
      case REGEXP_MATCHES -> matches();
      default -> replace();
    };
  }

  private static BlockFunction like(boolean ignoresCase) {
    UnaryOperator<String> fold = ignoresCase ? LetterCase.LOWER::apply : text -> text;
    PatternCompiler<LikePattern> patterns =
        new PatternCompiler<>(
            2, (pattern, escape) -> LikePattern.compile(fold.apply(pattern), fold.apply(escape)));
    return arguments -> {
      BytesVector text =
          ignoresCase
              ? (BytesVector) LetterCase.LOWER.apply(arguments.bytes(0))
              : arguments.bytes(0);
      IntFunction<LikePattern> pattern = patterns.byRow(arguments);
      return arguments.test(
          row -> pattern.apply(row).matches(text.data(), text.starts()[row], text.ends()[row]));
    };
  }

  private static BlockFunction finds(PatternCompiler<Pattern> patterns) {
    return arguments -> {
      IntFunction<Pattern> pattern = patterns.byRow(arguments);
      return arguments.test(row -> pattern.apply(row).matcher(arguments.text(0, row)).find());
    };
  }

  private static BlockFunction extract() {
    PatternCompiler<Pattern> patterns = new PatternCompiler<>(3, Regexes::compile);
    return arguments -> {
      IntFunction<Pattern> pattern = patterns.byRow(arguments);
      return arguments.mapToValues(
          DataType.TEXT,
          row -> {
            Matcher match = pattern.apply(row).matcher(arguments.text(0, row));
            int group =
                arguments.arity() > 2 ? arguments.intAt(2, row) : Math.min(1, match.groupCount());
            return group >= 0 && group <= match.groupCount() && match.find()
                ? match.group(group)
                : null;
          });
    };
  }

  private static BlockFunction matches() {
    PatternCompiler<Pattern> patterns =
        new PatternCompiler<>(
            2, (pattern, flags) -> Regexes.compile(pattern, flags.replace("g", "")));
    return arguments -> {
      IntFunction<Pattern> pattern = patterns.byRow(arguments);
      return arguments.mapToValues(
          DataType.list(DataType.list(DataType.TEXT)),
          row -> {
            Matcher match = pattern.apply(row).matcher(arguments.text(0, row));
            boolean all = arguments.text(2, row).contains("g");
            List<List<String>> found = new ArrayList<>();
            while ((all || found.isEmpty()) && match.find()) {
              int groups = match.groupCount();
              found.add(
                  IntStream.rangeClosed(Math.min(1, groups), groups)
                      .mapToObj(match::group)
                      .toList());
            }
            return found;
          });
    };
  }

  private static BlockFunction replace() {
    PatternCompiler<Pattern> patterns =
        new PatternCompiler<>(
            3, (pattern, flags) -> Regexes.compile(pattern, flags.replace("g", "")));
    return arguments -> {
      IntFunction<Pattern> pattern = patterns.byRow(arguments);
      BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments.count());
      for (int row = 0; row < arguments.count(); row++) {
        boolean all = arguments.arity() > 3 && arguments.text(3, row).contains("g");
        replace(arguments.text(0, row), pattern.apply(row), arguments.text(2, row), all, results);
      }
      return results.build();
    };
  }

  private static void replace(
      String text, Pattern pattern, String replacement, boolean all, BytesVectorWriter results) {
    Matcher match = pattern.matcher(text);
    int copied = 0;
    int searchFrom = 0;
    while (searchFrom <= text.length() && match.find(searchFrom)) {
      results.add(text.substring(copied, match.start()));
      results.add(expand(replacement, match));
      copied = match.end();
      if (!all || match.start() == text.length()) {
        break;
      }
      searchFrom = match.start() == copied ? text.offsetByCodePoints(copied, 1) : copied;
    }
    results.add(text.substring(copied));
    results.endRow();
  }

  /** Fills in \1 to \9, and \0 or \& for the whole match; \\ is one backslash. */
  private static String expand(String replacement, Matcher match) {
    StringBuilder expanded = new StringBuilder();
    int at = 0;
    while (at < replacement.length()) {
      char unit = replacement.charAt(at++);
      char next = unit == '\\' && at < replacement.length() ? replacement.charAt(at) : ' ';
      if (next == '&' || (next >= '0' && next <= '9')) {
        int group = next == '&' ? 0 : next - '0';
        expanded.append(group > match.groupCount() ? "" : Objects.toString(match.group(group), ""));
        at++;
      } else {
        expanded.append(unit);
        at += next == '\\' ? 1 : 0;
      }
    }
    return expanded.toString();
  }
}
