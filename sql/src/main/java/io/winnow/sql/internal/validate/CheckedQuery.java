package io.winnow.sql.internal.validate;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.sql.internal.parse.ParsedStatement;
import java.util.List;
import org.apache.calcite.rel.RelRoot;

/** A valid query as Calcite's relational algebra, with no rule applied. */
public record CheckedQuery(
    ParsedStatement.Mode mode, RelRoot root, List<Field> fields, List<DataType> parameterTypes) {}
