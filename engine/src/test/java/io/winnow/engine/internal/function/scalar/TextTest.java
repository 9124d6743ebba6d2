package io.winnow.engine.internal.function.scalar;

import static io.winnow.core.internal.type.DataType.BIGINT;
import static io.winnow.core.internal.type.DataType.BOOLEAN;
import static io.winnow.core.internal.type.DataType.INTEGER;
import static io.winnow.core.internal.type.DataType.TEXT;
import static io.winnow.engine.internal.expr.Op.CHAR_LENGTH;
import static io.winnow.engine.internal.expr.Op.CONCAT;
import static io.winnow.engine.internal.expr.Op.ENDS_WITH;
import static io.winnow.engine.internal.expr.Op.ILIKE;
import static io.winnow.engine.internal.expr.Op.LEFT;
import static io.winnow.engine.internal.expr.Op.LIKE;
import static io.winnow.engine.internal.expr.Op.LOWER;
import static io.winnow.engine.internal.expr.Op.LTRIM;
import static io.winnow.engine.internal.expr.Op.OCTET_LENGTH;
import static io.winnow.engine.internal.expr.Op.POSITION;
import static io.winnow.engine.internal.expr.Op.REGEXP_EXTRACT;
import static io.winnow.engine.internal.expr.Op.REGEXP_LIKE;
import static io.winnow.engine.internal.expr.Op.REGEXP_REPLACE;
import static io.winnow.engine.internal.expr.Op.REPLACE;
import static io.winnow.engine.internal.expr.Op.REVERSE;
import static io.winnow.engine.internal.expr.Op.RIGHT;
import static io.winnow.engine.internal.expr.Op.SIMILAR;
import static io.winnow.engine.internal.expr.Op.STARTS_WITH;
import static io.winnow.engine.internal.expr.Op.SUBSTRING;
import static io.winnow.engine.internal.expr.Op.TRIM;
import static io.winnow.engine.internal.expr.Op.UPPER;
import static io.winnow.engine.internal.function.scalar.Calls.result;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void positionsCountCodePoints() {
    assertThat(result(CHAR_LENGTH, INTEGER, "a😀é")).isEqualTo("3");
    assertThat(result(OCTET_LENGTH, BIGINT, "a😀é")).isEqualTo("7");
    assertThat(result(SUBSTRING, TEXT, "a😀éz", 2, 2)).isEqualTo("😀é");
    assertThat(result(SUBSTRING, TEXT, "abc", -1, 3)).isEqualTo("a");
    assertThat(result(SUBSTRING, TEXT, "abc", Long.MAX_VALUE)).isEmpty();
    assertThat(result(SUBSTRING, TEXT, "abc", 1, -1)).isEqualTo("INVALID_ARGUMENT");
    assertThat(result(LEFT, TEXT, "a😀é", -1)).isEqualTo("a😀");
    assertThat(result(RIGHT, TEXT, "a😀é", 2)).isEqualTo("😀é");
    assertThat(result(POSITION, INTEGER, "é", "a😀é")).isEqualTo("3");
    assertThat(result(POSITION, INTEGER, "", "")).isEqualTo("1");
    assertThat(result(REVERSE, TEXT, "a😀é")).isEqualTo("é😀a");
  }

  @Test
  void buildsAndTrims() {
    assertThat(result(CONCAT, TEXT, "a", "", "é")).isEqualTo("aé");
    assertThat(result(CONCAT, TEXT, "a", null)).isEqualTo("NULL");
    assertThat(result(TRIM, TEXT, "éxèaxé", "xé")).isEqualTo("èa");
    assertThat(result(LTRIM, TEXT, "  a ", " ")).isEqualTo("a ");
    assertThat(result(REPLACE, TEXT, "aaa", "aa", "é")).isEqualTo("éa");
    assertThat(result(REPLACE, TEXT, "abc", "", "x")).isEqualTo("abc");
    assertThat(result(ENDS_WITH, BOOLEAN, "b", "ab")).isEqualTo("false");
    assertThat(result(STARTS_WITH, BOOLEAN, "ab", "a")).isEqualTo("true");
  }

  @Test
  void caseIsMappedOneCodePointAtATime() {
    assertThat(result(LOWER, TEXT, "@AZ[`az{")).isEqualTo("@az[`az{");
    assertThat(result(UPPER, TEXT, "@AZ[`az{")).isEqualTo("@AZ[`AZ{");
    assertThat(result(LOWER, TEXT, "İΟΔΟΣ")).isEqualTo("iοδοσ");
    assertThat(result(UPPER, TEXT, "straße")).isEqualTo("STRAßE");
  }

  @Test
  void patterns() {
    assertThat(result(LIKE, BOOLEAN, "a\\b", "a\\_")).isEqualTo("true");
    assertThat(result(LIKE, BOOLEAN, "ab", "a!_", "!")).isEqualTo("false");
    assertThat(result(ILIKE, BOOLEAN, "ÉCOLE", "éc%")).isEqualTo("true");
    assertThat(result(SIMILAR, BOOLEAN, "ab.", "(a|x)[b%]+._?")).isEqualTo("true");
    assertThat(result(SIMILAR, BOOLEAN, "abc", "a.c")).isEqualTo("false");
    assertThat(result(REGEXP_LIKE, BOOLEAN, "xAb", "a.$", "i")).isEqualTo("true");
    assertThat(result(REGEXP_EXTRACT, TEXT, "k=12", "=(\\d+)")).isEqualTo("12");
    assertThat(result(REGEXP_EXTRACT, TEXT, "k", "\\d")).isEqualTo("NULL");
    assertThat(result(REGEXP_REPLACE, TEXT, "abab", "(a)b", "$1\\1\\&")).isEqualTo("$1aabab");
    assertThat(result(REGEXP_REPLACE, TEXT, "a😀", "x*", "-", "g")).isEqualTo("-a-😀-");
    assertThat(result(REGEXP_REPLACE, TEXT, "aaa", "^a", "", "g")).isEqualTo("aa");
  }

  @Test
  void hostilePatternsAreAnsweredOrRefused() {
    assertThat(result(REGEXP_LIKE, BOOLEAN, "a".repeat(5000), "(a+)+b")).isEqualTo("false");
    assertThat(result(REGEXP_LIKE, BOOLEAN, "a", "(")).isEqualTo("INVALID_PATTERN");
    assertThat(result(REGEXP_LIKE, BOOLEAN, "a", "((a{999}){999}){999}"))
        .isEqualTo("INVALID_PATTERN");
    assertThat(result(REGEXP_LIKE, BOOLEAN, "a", "(".repeat(5000) + ")".repeat(5000)))
        .isEqualTo("INVALID_PATTERN");
    assertThat(result(REGEXP_LIKE, BOOLEAN, "a", "(?:(a?){999}){20}")).isEqualTo("INVALID_PATTERN");
    assertThat(result(REGEXP_LIKE, BOOLEAN, "a", "a?".repeat(3600))).isEqualTo("true");
    assertThat(result(REGEXP_LIKE, BOOLEAN, "a", "^.{0,1000}$")).isEqualTo("true");
  }
}
