package io.winnow.store.internal.format;

import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.error.SqlState;
import io.winnow.store.internal.io.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Schema;

/** Reads the tree of fields of an IPC schema. */
final class SchemaReader {
  private static final int MAX_DEPTH = 64;

  /** About what a field takes on the heap, without its name. */
  static final int FIELD_BYTES = 400;

  private final Place file;
  private int nextNode;
  private long heapBytes;

  /** Flatbuffers can share their parts, so a few bytes could spell a tree of any size. */
  private long remainingBytes;

  private SchemaReader(Place file, Schema schema) {
    this.file = file;
    this.remainingBytes = 2L * schema.getByteBuffer().limit();
  }

  static FileSchema read(Place file, Schema schema) {
    SchemaReader reader = new SchemaReader(file, schema);
    return new FileSchema(
        DistinctNames.forMatching(reader.fields(schema.fieldsLength(), schema::fields, 0)),
        schema.endianness() == Endianness.Big);
  }

  private List<ArrowField> fields(int count, IntFunction<Field> fields, int depth) {
    if (count < 0) {
      throw file.damaged("the schema claims %,d fields", count);
    }
    List<ArrowField> read = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      read.add(field(fields.apply(i), depth));
    }
    return List.copyOf(read);
  }

  private ArrowField field(Field field, int depth) {
    String name = Objects.requireNonNullElse(field.name(), "");
    Place place = () -> file.describe() + ", column \"" + name + "\"";
    if (depth >= MAX_DEPTH) {
      throw place.error(
          SqlState.LIMIT_EXCEEDED, "types nest more than %d deep. Flatten the column.", MAX_DEPTH);
    }
    remainingBytes -= 16L + name.length() / 4;
    if (remainingBytes < 0) {
      throw file.damaged("the schema claims more fields than its bytes can hold");
    }
    heapBytes += FIELD_BYTES + 2L * name.length();
    file.checkAllocation(heapBytes);
    DictionaryEncoding dictionary = field.dictionary();
    if (dictionary == null) {
      return values(place, name, field, depth);
    }
    int node = nextNode;
    nextNode = 0;
    ArrowField entries = values(place, name, field, depth);
    nextNode = node + 1;
    Int indexType = dictionary.indexType();
    Primitive index =
        indexType == null
            ? Primitive.INT32
            : new TypeReader(place, field).dictionaryIndex(indexType);
    Storage storage = new Storage(entries.type(), Layout.DICTIONARY, index, dictionary.id());
    return new ArrowField(name, field.nullable(), storage, node, List.of(entries));
  }

  private ArrowField values(Place place, String name, Field field, int depth) {
    int node = nextNode++;
    List<ArrowField> children = fields(field.childrenLength(), field::children, depth + 1);

    Storage storage = new TypeReader(place, field).read(children);
    return new ArrowField(name, field.nullable(), storage, node, children);
  }
}
