package io.winnow.sql.internal.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.sql.internal.session.Session;
import io.winnow.sql.internal.session.TestTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.function.Parameter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.schema.impl.ViewTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of function that a model can declare is found, checked and called. */
public class DeclaredFunctionsTest {
  public static String tag(
      @Parameter(name = "word") String word,
      @Parameter(name = "mark", optional = true) String mark) {
    return word + (mark == null ? "." : mark);
  }

  public static long twice(long value) {
    return 2 * value;
  }

  public static ScannableTable upTo(int last) {
    return new Counting(last);
  }

  public static final class Given {
    public static TranslatableTable eval(int value) {
      return new ViewTable(
          Object.class,
          types -> types.builder().add("v", SqlTypeName.INTEGER).build(),
          "SELECT " + value + " AS v",
          List.of(),
          null);
    }
  }

  public static final class Counting extends AbstractTable implements ScannableTable {
    private final int last;

    Counting(int last) {
      this.last = last;
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      return types
          .builder()
          .add("n", SqlTypeName.INTEGER)
          .add("square", SqlTypeName.INTEGER)
          .build();
    }

    @Override
    public Enumerable<Object[]> scan(DataContext root) {
      return Linq4j.asEnumerable(
          IntStream.rangeClosed(1, last).mapToObj(n -> new Object[] {n, n * n}).toList());
    }
  }

  public static final class Product {
    public static long init() {
      return 1;
    }

    public static long add(long product, int factor) {
      return product * factor;
    }

    public static long result(long product) {
      return product;
    }
  }

  @Test
  void scalarsAggregatesTablesAndMacros(@TempDir Path folder) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
            {version: '1.0', schemas: [{name: 's', functions: [
              {name: 'tag', className: '%1$s', methodName: 'tag'},
              {name: 'twice', className: '%1$s', methodName: 'twice'},
              {name: 'up_to', className: '%1$s', methodName: 'upTo'},
              {name: 'given', className: '%1$s$Given'},
              {name: 'product', className: '%1$s$Product'}]}]}"""
                .formatted(getClass().getName()));
    try (Session session = Session.openModel(model, Map.of())) {
      assertThat(
              TestTables.rows(
                  session,
                  "SELECT tag('a'), S.Tag(mark => '!', word => 'b'), twice('4') + 1, tag(NULL)"))
          .containsExactly("a.|b!|9|null.");
      assertThat(
              TestTables.rows(
                  session, "SELECT product(square), sum(twice(n)) FROM TABLE(up_to(3))"))
          .containsExactly("36|12");
      assertThat(TestTables.rows(session, "SELECT v, n FROM given(2) g, up_to(2) u"))
          .containsExactlyInAnyOrder("2|1", "2|2");
      assertThatThrownBy(() -> TestTables.rows(session, "SELECT twice(1, 2)"))
          .hasMessageContaining("twice(<NUMERIC>, <NUMERIC>)");
      assertThatThrownBy(() -> TestTables.rows(session, "SELECT up_to(1)"))
          .hasMessageContaining("belongs in FROM");
    }
  }
}
