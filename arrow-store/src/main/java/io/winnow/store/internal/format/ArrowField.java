package io.winnow.store.internal.format;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.store.internal.io.Place;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A field of a file.
 *
 * @param node its place among the nodes of a batch
 * @param children for a dictionary, the field of its entries, whose nodes count from 0 again
 */
public record ArrowField(
    String name, boolean nullable, Storage storage, int node, List<ArrowField> children) {
  public DataType type() {
    return storage.type();
  }

  public Layout layout() {
    return storage.layout();
  }

  public ArrowField child(int index) {
    return children.get(index);
  }

  /** The error for the first part of it that has an unknown type; null if none has. */
  public @Nullable WinnowException unknownType(Place column) {
    if (storage.unknown() != null) {
      return column.error(
          SqlState.NOT_SUPPORTED,
          "it has %s, which cannot be read. Leave the column out, or export it as another type.",
          storage.unknown());
    }
    return children.stream()
        .map(child -> child.unknownType(column))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  ArrowField withName(String newName) {
    return new ArrowField(newName, nullable, storage, node, children);
  }

  /** The children that lie in the same batch. */
  List<ArrowField> childNodes() {
    return layout() == Layout.DICTIONARY ? List.of() : children;
  }
}
