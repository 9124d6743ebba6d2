package io.winnow.store.internal.format;

import io.winnow.core.internal.type.DataType;
import java.util.List;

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

  ArrowField withName(String newName) {
    return new ArrowField(newName, nullable, storage, node, children);
  }

  /** The children that lie in the same batch. */
  List<ArrowField> childNodes() {
    return layout() == Layout.DICTIONARY ? List.of() : children;
  }
}
