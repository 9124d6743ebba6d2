package io.winnow.adapter.internal.function;

import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.Functions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Every operator that SQL text can name: the standard's, a choice from Calcite's libraries, and
 * Winnow's own. None of them reads a file or the network.
 */
public final class BuiltIns implements SqlOperatorTable {
  public static final BuiltIns INSTANCE = new BuiltIns();

  private final Map<String, List<SqlOperator>> byName = new HashMap<>();

  private final Map<String, SqlOperator> registered = new ConcurrentHashMap<>();

  private BuiltIns() {
    SqlStdOperatorTable.instance().getOperatorList().forEach(this::add);
    Stream.of(
            SqlLibraryOperators.ILIKE,
            SqlLibraryOperators.NOT_ILIKE,
            SqlLibraryOperators.RLIKE,
            SqlLibraryOperators.NOT_RLIKE,
            SqlLibraryOperators.TRY_CAST,
            SqlLibraryOperators.SAFE_CAST,
            SqlLibraryOperators.IF,
            SqlLibraryOperators.LEFT,
            SqlLibraryOperators.RIGHT,
            SqlLibraryOperators.SPACE,
            SqlLibraryOperators.SPLIT_PART,
            SqlLibraryOperators.STRPOS,
            SqlLibraryOperators.STARTS_WITH,
            SqlLibraryOperators.TRANSLATE3,
            SqlLibraryOperators.CHR,
            SqlLibraryOperators.CHAR,
            SqlLibraryOperators.CONCAT_FUNCTION_WITH_NULL,
            SqlLibraryOperators.CONCAT_WS_POSTGRESQL,
            SqlLibraryOperators.SOUNDEX,
            SqlLibraryOperators.DIFFERENCE,
            SqlLibraryOperators.MD5,
            SqlLibraryOperators.SHA1,
            SqlLibraryOperators.SHA256,
            SqlLibraryOperators.SHA512,
            SqlLibraryOperators.LOG_POSTGRES,
            SqlLibraryOperators.LOG2,
            SqlLibraryOperators.POW,
            SqlLibraryOperators.SINH,
            SqlLibraryOperators.COSH,
            SqlLibraryOperators.TANH,
            SqlLibraryOperators.RANDOM,
            SqlLibraryOperators.MAX_BY,
            SqlLibraryOperators.MIN_BY,
            Quantile.CONTINUOUS,
            Quantile.DISCRETE,
            SqlLibraryOperators.BOOL_AND,
            SqlLibraryOperators.BOOL_OR,
            SqlLibraryOperators.ARRAY_AGG,
            SqlLibraryOperators.STRING_AGG,
            SqlLibraryOperators.ARRAY_CONCAT,
            SqlLibraryOperators.ARRAY_CONTAINS,
            SqlLibraryOperators.ARRAY_DISTINCT,
            SqlLibraryOperators.ARRAY_TO_STRING,
            SqlLibraryOperators.MAP_KEYS,
            SqlLibraryOperators.MAP_VALUES,
            SqlLibraryOperators.JSON_KEYS,
            SqlLibraryOperators.JSON_LENGTH,
            SqlLibraryOperators.JSON_TYPE)
        .forEach(this::add);
    // Calcite has these too, but would expand them into sums that lose digits.
    byName.keySet().removeAll(List.of("COVAR_POP", "COVAR_SAMP", "REGR_SXX", "REGR_SYY"));
    Stream.of(
            ChoiceFunctions.OWN,
            NumberOperators.OWN,
            TextOperators.OWN,
            TimeOperators.OWN,
            TimeFields.OWN,
            Periods.OWN,
            CalendarOperators.OWN,
            BitOperators.OWN,
            RegexFunctions.OWN,
            TimeFormats.OWN,
            ListOperators.OWN,
            JsonFunctions.OWN,
            Series.OWN)
        .flatMap(List::stream)
        .forEach(own -> byName.put(own.getName(), List.of(own)));
  }

  /** Any other name is looked for in the engine's registries. */
  private List<SqlOperator> overloads(String name) {
    List<SqlOperator> known = byName.get(name);
    if (known != null) {
      return known;
    }
    SqlOperator operator = registered.computeIfAbsent(name, BuiltIns::fromRegistry);
    return operator == null ? List.of() : List.of(operator);
  }

  private static @Nullable SqlOperator fromRegistry(String name) {
    Signature scalar = Functions.scalar(name);
    return scalar != null && scalar.result() != null
        ? EngineFunction.registered(name, scalar)
        : EngineAggregates.operatorFor(name);
  }

  /** Whether it is one of these, and not a user's or another dialect's of the same name. */
  boolean has(SqlOperator operator) {
    return byName.getOrDefault(operator.getName(), List.of()).stream()
        .anyMatch(own -> own.getClass() == operator.getClass() && own.equals(operator));
  }

  /** The operator with a name in upper case, which must exist. */
  public SqlOperator named(String name) {
    return overloads(name).get(0);
  }

  /** Winnow's own function for a call such as {@code {fn ROUND(x)}}; null if Calcite's will do. */
  public @Nullable SqlOperator forJdbcEscape(String operatorName) {
    String name =
        switch (operatorName.toUpperCase(Locale.ROOT)) {
          case "{FN ROUND}" -> "ROUND";
          case "{FN TRUNCATE}" -> "TRUNCATE";
          case "{FN SIGN}" -> "SIGN";
          case "{FN IFNULL}" -> "IFNULL";
          case "{FN DAYNAME}" -> "DAYNAME";
          case "{FN MONTHNAME}" -> "MONTHNAME";
          case "{FN DAYOFWEEK}", "DAYOFWEEK" -> "DAYOFWEEK";
          case "{FN NOW}" -> "LOCALTIMESTAMP";
          case "{FN CURTIME}" -> "LOCALTIME";
          default -> null;
        };
    return name == null ? null : named(name);
  }

  private void add(SqlOperator operator) {
    List<SqlOperator> overloads =
        byName.computeIfAbsent(
            operator.getName().toUpperCase(Locale.ROOT), name -> new ArrayList<>());
    if (!overloads.contains(operator)) {
      overloads.add(operator);
    }
  }

  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    if (name.isSimple()) {
      for (SqlOperator operator : overloads(name.getSimple().toUpperCase(Locale.ROOT))) {
        if (operator.getSyntax().family == syntax.family
            || (syntax == SqlSyntax.FUNCTION && operator instanceof SqlFunction)) {
          found.add(operator);
        }
      }
    }
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    return Stream.of(byName.keySet(), Functions.scalars().keySet(), Functions.aggregates().keySet())
        .flatMap(Set::stream)
        .distinct()
        .flatMap(name -> overloads(name).stream())
        .toList();
  }
}
