package io.winnow.adapter.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;
import static org.apache.calcite.sql.type.SqlTypeName.BOOLEAN;
import static org.apache.calcite.sql.type.SqlTypeName.VARCHAR;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Functions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The text functions that the engine runs. */
final class TextOperators {
  static final List<EngineFunction> OWN =
      List.of(
          // Calcite's own || takes only two operands, and a long chain of them is too deep a tree.
          new EngineFunction(
              "$CONCAT",
              ReturnTypes.ARG0_FORCE_NULLABLE,
              OperandTypes.VARIADIC,
              TextOperators::concatenate),
          length("LENGTH"),
          length("LEN"),
          // Calcite's own would cast text to bytes, which reads \x41 as one.
          EngineFunction.of(
              "OCTET_LENGTH",
              SqlTypeName.INTEGER,
              0,
              c -> c.call(Op.OCTET_LENGTH, c.get(0)),
              SqlTypeFamily.STRING),
          trim("BTRIM", Op.TRIM),
          trim("LTRIM", Op.LTRIM),
          trim("RTRIM", Op.RTRIM),
          EngineFunction.of("ENDS_WITH", BOOLEAN, 0, onText(Op.ENDS_WITH), CHARACTER, CHARACTER),
          EngineFunction.of("CONTAINS", BOOLEAN, 0, TextOperators::contains, CHARACTER, CHARACTER),
          EngineFunction.of(
              "SUBSTR", VARCHAR, 1, withCounts(Op.SUBSTRING), CHARACTER, INTEGER, INTEGER),
          EngineFunction.of(
              "INSTR",
              SqlTypeName.INTEGER,
              0,
              c -> c.call(Op.POSITION, c.text(1), c.text(0)),
              CHARACTER,
              CHARACTER),
          EngineFunction.of(
              "REGEXP_LIKE", BOOLEAN, 1, onText(Op.REGEXP_LIKE), CHARACTER, CHARACTER, CHARACTER),
          EngineFunction.of(
              "REGEXP_EXTRACT",
              VARCHAR,
              1,
              TextOperators::regexExtract,
              CHARACTER,
              CHARACTER,
              INTEGER),
          EngineFunction.of(
              "REGEXP_SUBSTR",
              VARCHAR,
              0,
              c -> c.call(Op.REGEXP_EXTRACT, c.text(0), c.text(1), NumberLiterals.of(0)),
              CHARACTER,
              CHARACTER),
          EngineFunction.of(
              "REGEXP_REPLACE",
              VARCHAR,
              1,
              onText(Op.REGEXP_REPLACE),
              CHARACTER,
              CHARACTER,
              CHARACTER,
              CHARACTER));

  private TextOperators() {}

  static void addTo(Map<SqlOperator, Translation> table) {
    table.put(
        SqlLibraryOperators.SPACE,
        c -> Functions.call("REPEAT", DataType.TEXT, Exprs.text(" "), c.as(0, DataType.BIGINT)));
    table.put(SqlLibraryOperators.REPEAT, c -> c.registered("REPEAT"));
    table.put(SqlLibraryOperators.TRANSLATE3, c -> c.registered("TRANSLATE"));
    table.put(SqlStdOperatorTable.LOWER, onText(Op.LOWER));
    table.put(SqlStdOperatorTable.UPPER, onText(Op.UPPER));
    table.put(SqlStdOperatorTable.REPLACE, onText(Op.REPLACE));
    table.put(SqlStdOperatorTable.LIKE, like(Op.LIKE));
    table.put(SqlStdOperatorTable.SIMILAR_TO, like(Op.SIMILAR));
    table.put(SqlLibraryOperators.ILIKE, like(Op.ILIKE));
    table.put(SqlLibraryOperators.RLIKE, onText(Op.REGEXP_LIKE));
    table.put(SqlLibraryOperators.STARTS_WITH, onText(Op.STARTS_WITH));
    table.put(SqlStdOperatorTable.SUBSTRING, withCounts(Op.SUBSTRING));
    table.put(SqlLibraryOperators.LEFT, withCounts(Op.LEFT));
    table.put(SqlLibraryOperators.RIGHT, withCounts(Op.RIGHT));
    table.put(SqlStdOperatorTable.TRIM, TextOperators::standardTrim);
    table.put(SqlStdOperatorTable.OCTET_LENGTH, c -> c.call(Op.OCTET_LENGTH, c.get(0)));
    table.put(SqlStdOperatorTable.CHAR_LENGTH, TextOperators::length);
    table.put(SqlStdOperatorTable.POSITION, TextOperators::position);
    table.put(SqlStdOperatorTable.OVERLAY, TextOperators::overlay);
    table.put(
        SqlLibraryOperators.CONCAT_WS_POSTGRESQL,
        c -> Functions.call("CONCAT_WS", DataType.TEXT, c.allAs(DataType.TEXT)));
    table.put(SqlStdOperatorTable.CONCAT, TextOperators::concatenate);
    table.put(SqlLibraryOperators.CONCAT_FUNCTION_WITH_NULL, TextOperators::concatSkippingNulls);
  }

  private static Expr concatenate(Invocation c) {
    return c.type().kind().isNested()
        ? ListOperators.concatenate(c)
        : c.call(Op.CONCAT, c.allAs(c.type()));
  }

  private static Translation onText(Op op) {
    return c -> c.kind(0) == Kind.BINARY ? null : c.call(op, c.allAs(DataType.TEXT));
  }

  private static Translation withCounts(Op op) {
    return c -> {
      if (c.kind(0) == Kind.BINARY) {
        return null;
      }
      List<Expr> operands = new ArrayList<>(List.of(c.text(0)));
      for (int i = 1; i < c.count(); i++) {
        operands.add(c.kind(i).isInteger() ? c.get(i) : c.as(i, DataType.BIGINT));
      }
      return c.call(op, operands);
    };
  }

  private static EngineFunction length(String name) {
    return EngineFunction.of(
        name, SqlTypeName.INTEGER, 0, TextOperators::length, SqlTypeFamily.ANY);
  }

  private static Expr length(Invocation c) {
    return switch (c.kind(0)) {
      case BINARY -> c.call(Op.OCTET_LENGTH, c.get(0));
      case LIST, MAP -> c.call(Op.CARDINALITY, c.get(0));
      default -> c.call(Op.CHAR_LENGTH, c.text(0));
    };
  }

  private static EngineFunction trim(String name, Op op) {
    Translation translation =
        c -> c.call(op, c.text(0), c.count() > 1 ? c.text(1) : Exprs.text(" "));
    return EngineFunction.of(name, VARCHAR, 1, translation, CHARACTER, CHARACTER);
  }

  /** PostgreSQL's patterns have a backslash as their escape, unless ESCAPE names another. */
  private static Translation like(Op op) {
    return c ->
        c.isPostgres() && c.count() == 2 && c.kind(0) != Kind.BINARY
            ? c.call(op, c.text(0), c.text(1), Exprs.text("\\"))
            : onText(op).apply(c);
  }

  private static Expr regexExtract(Invocation c) {
    return c.count() == 2
        ? c.call(Op.REGEXP_EXTRACT, c.allAs(DataType.TEXT))
        : c.call(Op.REGEXP_EXTRACT, c.text(0), c.text(1), c.as(2, DataType.BIGINT));
  }

  private static @Nullable Expr position(Invocation c) {
    if (c.kind(0) == Kind.BINARY || c.count() > 3) {
      return null;
    }
    if (c.count() == 2) {
      return c.call(Op.POSITION, c.allAs(DataType.TEXT));
    }
    Expr start = c.call(Op.GREATEST, c.as(2, c.type()), NumberLiterals.of(1));
    Expr found =
        c.call(
            Op.POSITION,
            c.text(0),
            new Expr.Call(Op.SUBSTRING, List.of(c.text(1), c.get(2)), DataType.TEXT));
    Expr shifted = c.call(Op.ADD, found, c.call(Op.SUBTRACT, start, NumberLiterals.of(1)));
    return c.call(Op.CASE, Exprs.test(Op.EQUAL, found, NumberLiterals.of(0)), found, shifted);
  }

  private static Expr overlay(Invocation c) {
    Expr text = c.as(0, c.type());
    Expr part = c.as(1, c.type());
    Expr length =
        c.count() > 3 ? c.get(3) : new Expr.Call(Op.CHAR_LENGTH, List.of(part), DataType.INTEGER);
    Expr kept =
        new Expr.Call(Op.SUBTRACT, List.of(c.get(2), NumberLiterals.of(1)), DataType.BIGINT);
    Expr rest = new Expr.Call(Op.ADD, List.of(c.get(2), length), DataType.BIGINT);
    return c.call(
        Op.CONCAT,
        c.call(Op.SUBSTRING, text, NumberLiterals.of(1), kept),
        part,
        c.call(Op.SUBSTRING, text, rest));
  }

  private static Expr standardTrim(Invocation c) {
    Op op =
        switch (c.keyword(0)) {
          case "LEADING" -> Op.LTRIM;
          case "TRAILING" -> Op.RTRIM;
          default -> Op.TRIM;
        };
    return c.call(op, c.text(2), c.text(1));
  }

  private static Expr contains(Invocation c) {
    if (c.get(1) instanceof Expr.Literal literal && literal.value() instanceof String part) {
      String pattern = "%" + part.replaceAll("[%_!]", "!$0") + "%";
      return c.call(Op.LIKE, c.text(0), Exprs.text(pattern), Exprs.text("!"));
    }
    Expr position = new Expr.Call(Op.POSITION, List.of(c.text(1), c.text(0)), DataType.INTEGER);
    return Exprs.test(Op.GREATER, position, NumberLiterals.of(0));
  }

  private static Expr concatSkippingNulls(Invocation c) {
    List<Expr> operands = new ArrayList<>(List.of(Exprs.text("")));
    operands.addAll(c.allAs(DataType.TEXT));
    return Functions.call("CONCAT_WS", DataType.TEXT, operands);
  }
}
