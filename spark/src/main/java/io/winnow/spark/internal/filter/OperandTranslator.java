package io.winnow.spark.internal.filter;

import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.spark.internal.column.SparkTypes;
import java.math.RoundingMode;
import java.util.List;
import org.apache.spark.sql.connector.expressions.Cast;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.GeneralScalarExpression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Translates what predicates compare. None of it can fail on a row, whatever Spark's ANSI mode. */
final class OperandTranslator {

  private final StructType columns;
  private final List<DataType> storedTypes;

  OperandTranslator(StructType columns, List<DataType> storedTypes) {
    this.columns = columns;
    this.storedTypes = storedTypes;
  }

  /** Has the value that Spark sees, but perhaps a narrower type, or finer ticks. */
  Expr translate(Expression expression) {
    if (expression instanceof NamedReference reference) {
      return column(reference.fieldNames());
    } else if (expression instanceof Cast cast) {
      // The engine compares any two numbers exactly, so a cast that loses nothing is not needed.
      Untranslatable.unless(isLossless(typeOf(cast.expressionDataType()), typeOf(cast.dataType())));
      return translate(cast.expression());
    } else if (isCall(expression, "CHAR_LENGTH")) {
      return new Expr.Call(
          Op.CHAR_LENGTH, List.of(text(expression.children()[0])), DataType.INTEGER);
    }
    throw new Untranslatable();
  }

  Expr text(Expression expression) {
    Expr text = translate(expression);
    Untranslatable.unless(text.type().kind() == Kind.TEXT);
    return text;
  }

  static boolean isCall(Expression expression, String name) {
    return expression instanceof GeneralScalarExpression call && call.name().equals(name);
  }

  static Expr.Literal literal(Expression expression) {
    Untranslatable.unless(expression instanceof Literal<?>);
    Literal<?> literal = (Literal<?>) expression;
    DataType type = typeOf(literal.dataType());
    Untranslatable.unless(!type.kind().isNested());
    Object value = literal.value();
    if (value instanceof UTF8String text) {
      Untranslatable.unless(text.isValid());
      value = text.toString();
    } else if (value instanceof byte[] bytes) {
      value = new Binary(bytes);
    } else if (value instanceof Decimal decimal) {
      value = decimal.toJavaBigDecimal().setScale(type.scale(), RoundingMode.UNNECESSARY);
    } else if (value instanceof Number number && type.kind().isFloating()) {
      value = number.doubleValue();
    } else if (value instanceof Number number) {
      value = number.longValue();
    }
    return new Expr.Literal(value, type);
  }

  static String textLiteral(Expression expression) {
    if (literal(expression).value() instanceof String text) {
      return text;
    }
    throw new Untranslatable();
  }

  private Expr column(String[] names) {
    int index = positionOf(names[0], columns);
    Expr value = new Expr.ColumnRef(index, storedTypes.get(index));
    var declared = columns.fields()[index].dataType();
    for (int depth = 1; depth < names.length; depth++) {
      Untranslatable.unless(declared instanceof StructType);
      StructType struct = (StructType) declared;
      int field = positionOf(names[depth], struct);
      Expr position = new Expr.Literal((long) field, DataType.INTEGER);
      value = new Expr.Call(Op.FIELD, List.of(value, position), value.type().child(field));
      declared = struct.fields()[field].dataType();
    }
    checkCollation(declared);
    return SparkTypes.showsAsText(value.type()) ? Exprs.cast(value, DataType.TEXT) : value;
  }

  private static int positionOf(String name, StructType struct) {
    int position = List.of(struct.fieldNames()).indexOf(name);
    Untranslatable.unless(position >= 0);
    return position;
  }

  private static DataType typeOf(org.apache.spark.sql.types.@Nullable DataType sparkType) {
    DataType type = sparkType == null ? null : SparkTypes.fromSpark(sparkType);
    if (sparkType == null || type == null) {
      throw new Untranslatable();
    }
    checkCollation(sparkType);
    return type;
  }

  /** The engine compares text by its bytes, as only Spark's default collation does. */
  private static void checkCollation(org.apache.spark.sql.types.DataType type) {
    Untranslatable.unless(!(type instanceof StringType) || DataTypes.StringType.equals(type));
  }

  private static boolean isLossless(DataType from, DataType to) {
    if (to.kind() == Kind.DECIMAL && (from.kind() == Kind.DECIMAL || from.kind().isInteger())) {
      return from.scale() <= to.scale() && from.wholeDigits() <= to.wholeDigits();
    }
    return SparkTypes.isNarrower(from, to)
        || (to.kind() == Kind.DOUBLE && SparkTypes.isNarrower(from, DataType.INTEGER));
  }
}
