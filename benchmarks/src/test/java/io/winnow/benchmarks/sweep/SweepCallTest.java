package io.winnow.benchmarks.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.engine.internal.function.Functions;
import io.winnow.engine.internal.plan.WindowFunction;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SweepCallTest {
  @Test
  void everyFunctionInTheRegistriesIsTimed() throws IOException {
    assertThat(functions(SweepCall.Place.SCALARS)).containsAll(Functions.scalars().keySet());
    assertThat(functions(SweepCall.Place.AGGREGATES)).containsAll(Functions.aggregates().keySet());
    assertThat(functions(SweepCall.Place.WINDOWS))
        .containsAll(Stream.of(WindowFunction.values()).map(Enum::name).toList());
  }

  @Test
  void labelsAreDistinct() throws IOException {
    assertThat(SweepCall.all()).extracting(SweepCall::label).doesNotHaveDuplicates();
  }

  private static Set<String> functions(SweepCall.Place place) throws IOException {
    return SweepCall.all().stream()
        .filter(call -> call.place() == place)
        .map(SweepCall::function)
        .collect(Collectors.toSet());
  }
}
