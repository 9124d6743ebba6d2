package io.winnow.core.internal.table;

import io.winnow.core.internal.column.Column;

/**
 * A column that its file holds in another type than the table's. Each value equals the stored one,
 * so a test can run on the stored column instead.
 */
public abstract class WidenedColumn implements Column {
  public abstract Column stored();
}
