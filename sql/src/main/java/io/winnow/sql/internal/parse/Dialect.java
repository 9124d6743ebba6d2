package io.winnow.sql.internal.parse;

import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;

/** The choices that Calcite leaves to a dialect. */
public final class Dialect extends SqlDelegatingConformance {
  public static final Dialect INSTANCE = new Dialect();

  private Dialect() {
    super(SqlConformanceEnum.LENIENT);
  }

  @Override
  public boolean shouldConvertRaggedUnionTypesToVarying() {
    return true;
  }

  @Override
  public boolean allowLenientCoercion() {
    return true;
  }
}
