package io.winnow.sql.internal.bind;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Leaves casts of constants to the engine. Calcite folds them by rules of its own, which round. */
final class ExactRexBuilder extends RexBuilder {
  ExactRexBuilder(RelDataTypeFactory factory) {
    super(factory);
  }

  @Override
  public RexNode makeCast(
      SqlParserPos position,
      RelDataType type,
      RexNode value,
      boolean matchNullability,
      boolean safe,
      RexLiteral format) {
    boolean changesConstant =
        value instanceof RexLiteral literal
            && !literal.isNull()
            && !SqlTypeUtil.isInterval(type)
            && !SqlTypeUtil.equalSansNullability(typeFactory, type, value.getType());
    return changesConstant
        ? makeAbstractCast(position, type, value, safe, format)
        : super.makeCast(position, type, value, matchNullability, safe, format);
  }
}
