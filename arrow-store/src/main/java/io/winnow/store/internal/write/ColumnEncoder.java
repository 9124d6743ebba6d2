package io.winnow.store.internal.write;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.util.List;
import java.util.Map;
import org.apache.arrow.flatbuf.FixedSizeBinary;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.types.pojo.ArrowType.ArrowTypeID;
import org.apache.arrow.vector.types.pojo.Field;

/** Lays vectors out as the nodes and buffers of a batch. */
class ColumnEncoder {
  final BatchBody body;

  ColumnEncoder(BatchBody body) {
    this.body = body;
  }

  void encode(Field field, Vector vector) {
    if (field.getType().getTypeID() == ArrowTypeID.Null) {
      body.addNode(vector.size(), vector.size());
      return;
    }
    encodeValidity(vector);
    encodeValues(field, vector);
  }

  /** The buffers after the validity, and the children. */
  void encodeValues(Field field, Vector vector) {
    switch (field.getType().getTypeID()) {
      case Utf8, Binary -> {
        BytesVector values = BytesEncoder.toBytes(vector);
        long total =
            BytesEncoder.writeOffsets(values.size(), row -> BytesEncoder.length(values, row), body);
        BytesEncoder.writeData(values, total, body);
      }
      case FixedSizeBinary ->
          BytesEncoder.writeFixed((BytesVector) vector, vector.type().precision(), body);
      case List, Map -> {
        BytesEncoder.writeOffsets(vector.size(), row -> parts(vector, row).size(), body);
        encodeElements(field, vector);
      }
      case Struct -> encodeStruct(field, vector);
      default -> FixedWidthEncoder.encode(field.getName(), field.getType(), vector, body);
    }
  }

  private void encodeValidity(Vector vector) {
    long[] validity = vector.validity();
    ArrowBuf bitmap = body.addBuffer(validity == null ? 0 : Bits.wordsFor(vector.size()) * 8L);
    int nullCount = validity == null ? 0 : vector.size();
    for (int word = 0; validity != null && word < Bits.wordsFor(vector.size()); word++) {
      bitmap.setLong(word * 8L, validity[word]);
      nullCount -= Long.bitCount(validity[word]);
    }
    body.addNode(vector.size(), nullCount);
  }

  void encodeElements(Field field, Vector vector) {
    DataType type = vector.type();
    VectorBuilder elements =
        new VectorBuilder(
            type.kind() == Kind.MAP ? DataType.struct(type.children()) : type.child(0),
            vector.size());
    for (int row = 0; row < vector.size(); row++) {
      parts(vector, row).forEach(elements::append);
    }
    encode(field.getChildren().get(0), elements.build());
  }

  private void encodeStruct(Field field, Vector vector) {
    for (int child = 0; child < field.getChildren().size(); child++) {
      VectorBuilder values = new VectorBuilder(vector.type().child(child), vector.size());
      for (int row = 0; row < vector.size(); row++) {
        values.append(vector.isNull(row) ? null : parts(vector, row).get(child));
      }
      encode(field.getChildren().get(child), values.build());
    }
  }

  static List<?> parts(Vector vector, int row) {
    return vector.get(row) instanceof List<?> parts ? parts : List.of();
  }
}
