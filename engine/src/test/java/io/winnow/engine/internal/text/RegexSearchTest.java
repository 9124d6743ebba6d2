package io.winnow.engine.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RegexSearchTest {
  private static final List<String> ATOMS =
      List.of(
          "a",
          "b",
          "é",
          "😀",
          ".",
          "[ab]",
          "[^a]",
          "\\w",
          "\\pL",
          "[[:upper:]]",
          "\\n",
          " ",
          "\\x{41}",
          "[]a]");
  private static final List<String> EDGES =
      List.of("^", "$", "\\b", "\\B", "(?i)", "(?m)", "(?s)", "\\z");
  private static final List<String> REPEATS =
      List.of("", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{2,}", "{0,2}?");
  private static final List<String> CHARACTERS =
      List.of("a", "a", "b", "A", "É", "é", "😀", " ", "\n", "]");

  private final SplittableRandom random = new SplittableRandom(5);
  private final RegexSearch search = new RegexSearch();

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String pattern(int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(4); i >= 0; i--) {
      int kind = random.nextInt(depth == 0 ? 6 : 9);
      String group =
          kind < 6
              ? ""
              : any(List.of("(", "(?:", "(?i:"))
                  + pattern(depth - 1)
                  + (kind == 8 ? "|" + pattern(depth - 1) : "")
                  + ")";
      text.append(kind == 0 ? any(EDGES) : (kind < 6 ? any(ATOMS) : group) + any(REPEATS));
    }
    return text.toString();
  }

  /** Each match as the texts of its groups. */
  private List<List<String>> matches(Regex regex, String text) {
    BytesVector texts = (BytesVector) VectorBuilder.of(DataType.TEXT, List.of("a", text, "a"));
    search.reset(texts, 1);
    List<List<String>> matches = new ArrayList<>();
    for (int at = texts.starts()[1];
        at <= texts.ends()[1] && search.find(regex, at);
        at = search.resumeAt()) {
      matches.add(
          IntStream.rangeClosed(0, regex.groupCount())
              .mapToObj(
                  group ->
                      search.start(group) < 0
                          ? null
                          : new String(
                              texts.data(),
                              search.start(group),
                              search.end(group) - search.start(group),
                              StandardCharsets.UTF_8))
              .toList());
    }
    return matches;
  }

  @Test
  void findsWhatTheLibraryFinds() {
    int ownPrograms = 0;
    for (int i = 0; i < 1500; i++) {
      String pattern = pattern(2);
      Regex regex = new Regex(pattern, 0);
      ownPrograms += regex.program == null ? 0 : 1;
      for (int j = 0; j < 12; j++) {
        String text = Stream.generate(() -> any(CHARACTERS)).limit(j).collect(Collectors.joining());
        List<List<String>> expected = new ArrayList<>();
        com.google.re2j.Matcher match = regex.library.matcher(text);
        for (int at = 0; at <= text.length() && match.find(at); ) {
          expected.add(
              IntStream.rangeClosed(0, regex.groupCount()).mapToObj(match::group).toList());
          at =
              match.end() > match.start()
                  ? match.end()
                  : match.end() == text.length()
                      ? match.end() + 1
                      : text.offsetByCodePoints(match.end(), 1);
        }
        assertThat(matches(regex, text)).as("%s in '%s'", pattern, text).isEqualTo(expected);
      }
    }
    assertThat(ownPrograms).isGreaterThan(1000);
  }

  @Test
  void endsOnWhatMakesPlainBacktrackingExponential() {
    assertThat(matches(new Regex("(a+)+b", 0), "a".repeat(5000))).isEmpty();
    assertThat(matches(new Regex("^(a|aa)*(c)", 0), "a".repeat(700_000) + "c"))
        .singleElement()
        .satisfies(groups -> assertThat(groups.get(2)).isEqualTo("c"));
  }
}
