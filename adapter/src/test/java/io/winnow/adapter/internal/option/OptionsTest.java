package io.winnow.adapter.internal.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.plan.FilterStrategy;
import java.time.ZoneId;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @Test
  void takesKeysAndValuesInAnyCase() {
    Options options =
        Options.parse(
            Map.of(
                "STRATEGY",
                " No-Or-Opt ",
                "threads",
                "3",
                "skipping",
                "FALSE",
                "memorylimit",
                "1.5 GiB",
                "timeZone",
                "Asia/Tokyo"));
    assertThat(options.settings().strategy()).isEqualTo(FilterStrategy.NO_OR_OPT);
    assertThat(options.settings().threads()).isEqualTo(3);
    assertThat(options.settings().skipping()).isFalse();
    assertThat(options.settings().memoryLimitBytes()).isEqualTo(3L << 29);
    assertThat(options.timeZone()).isEqualTo(ZoneId.of("Asia/Tokyo"));
  }

  @ParameterizedTest
  @CsvSource({
    "thraeds, 2, Did you mean \"threads\"?",
    "threads, 0, from 1 to 1024",
    "strategy, fast, one of auto",
    "skipping, yes, one of true",
    "memoryLimit, 512, at least 1MB",
    "timeZone, Mars, such as UTC"
  })
  void saysWhatIsWrong(String key, String value, String message) {
    assertThatThrownBy(() -> Options.parse(Map.of(key, value)))
        .isInstanceOf(WinnowException.class)
        .hasMessageContaining(message);
  }
}
