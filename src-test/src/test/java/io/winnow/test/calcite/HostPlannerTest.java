package io.winnow.test.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.adapter.WinnowSchemaFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContexts;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.config.Lex;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.rel2sql.RelToSqlConverter;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.dialect.AnsiSqlDialect;
import org.apache.calcite.sql.dialect.MysqlSqlDialect;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.apache.calcite.tools.Program;
import org.apache.calcite.tools.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Winnow's tables among the other things that a host's planner does. */
class HostPlannerTest extends CalciteFixture {
  @Test
  void aMaterializationIsFilledFromWinnowsTable() throws SQLException {
    String materialization =
        ", materializations: [{view: 'v', table: 'm', sql: 'select \\'id\\' from \\'t\\' where \\'id\\' > 1'}]";
    try (Connection connection = calcite(model(materialization, ""))) {
      assertThat(rows(connection, "SELECT id FROM t WHERE id > 1 ORDER BY id")).isEqualTo("3;5");
      assertThat(rows(connection, "SELECT sum(id) FROM m")).isEqualTo("8");
    }
  }

  @Test
  void aLatticeGivesTheTablesAnswers() throws SQLException {
    String lattice =
        ", {name: 'cubes', lattices: [{name: 'star', sql: 'select 1 from \\'w\\'.\\'t\\' as \\'t\\'', auto: true,"
            + " tiles: [{dimensions: ['s'], measures: [{agg: 'count'}, {agg: 'sum', args: 'id'}]}]}]}";
    try (Connection connection = calcite(model("", lattice))) {
      assertThat(rows(connection, "SELECT s, count(*), sum(id) FROM t GROUP BY s ORDER BY s"))
          .isEqualTo("a|1|3;ab|1|5;ß|1|1");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT s FROM t WHERE id = 1 OR big IS NULL",
        "SELECT count(*) FROM t WHERE id > 1",
        "SELECT x.s, max(y.id) FROM t x JOIN t y ON x.id < y.id GROUP BY x.s ORDER BY x.s DESC LIMIT 1"
      })
  void aPlanBecomesSqlWithTheSameRows(String sql) throws Exception {
    RelNode plan = plan(sql, Programs.standard());
    assertThat(RelOptUtil.toString(plan)).startsWith("Winnow");
    String unparsed =
        new RelToSqlConverter(MysqlSqlDialect.DEFAULT)
            .visitRoot(plan)
            .asStatement()
            .toSqlString(AnsiSqlDialect.DEFAULT)
            .getSql();
    try (Connection connection = calcite(model("", ""))) {
      assertThat(rows(connection, unparsed)).isEqualTo(rows(connection, sql));
    }
  }

  @Test
  void windowsAndCalcsThatAHostHasMadeMoveToo() throws Exception {
    Program before =
        Programs.hep(
            List.of(CoreRules.PROJECT_TO_LOGICAL_PROJECT_AND_WINDOW, CoreRules.FILTER_TO_CALC),
            false,
            DefaultRelMetadataProvider.INSTANCE);
    Program volcano =
        (planner, rel, traits, materializations, lattices) -> {
          assertThat(RelOptUtil.toString(rel)).contains("LogicalWindow", "LogicalCalc");
          planner.setRoot(planner.changeTraits(rel, traits));
          return planner.findBestExp();
        };
    RelNode plan =
        plan(
            "SELECT id, sum(id) OVER (ORDER BY id DESC ROWS 1 PRECEDING) FROM t WHERE id > 1",
            Programs.sequence(before, volcano));
    assertThat(RelOptUtil.toString(plan)).doesNotContain("Enumerable");
    Map<String, Object> variables = new HashMap<>();
    Bindable<?> code =
        EnumerableInterpretable.toBindable(
            variables, null, (EnumerableRel) plan, EnumerableRel.Prefer.ARRAY);
    assertThat(
            code.bind(DataContexts.of(variables))
                .select(row -> Arrays.toString((Object[]) row))
                .toList())
        .containsExactlyInAnyOrder("[5, 5]", "[3, 8]");
  }

  private static RelNode plan(String sql, Program program) throws Exception {
    SchemaPlus root = Frameworks.createRootSchema(true);
    SchemaPlus schema =
        root.add(
            "w",
            new WinnowSchemaFactory().create(root, "w", Map.of("directory", folder.toString())));
    try (Planner planner =
        Frameworks.getPlanner(
            Frameworks.newConfigBuilder()
                .defaultSchema(schema)
                .parserConfig(SqlParser.config().withLex(Lex.JAVA))
                .programs(program)
                .build())) {
      RelNode rel = planner.rel(planner.validate(planner.parse(sql))).project();
      return planner.transform(0, rel.getTraitSet().replace(EnumerableConvention.INSTANCE), rel);
    }
  }
}
