package io.winnow.core.internal.column;

/** A STRUCT whose fields can be read apart. */
public interface StructColumn extends Column {
  /** The field's column, NULL also where the struct is. */
  Column field(int index);
}
