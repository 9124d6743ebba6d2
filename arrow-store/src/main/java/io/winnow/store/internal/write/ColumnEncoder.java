package io.winnow.store.internal.write;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.types.pojo.ArrowType.ArrowTypeID;
import org.apache.arrow.vector.types.pojo.Field;

/** Lays vectors out as the nodes and buffers of a batch. */
final class ColumnEncoder {
  private final BatchBody body;

  ColumnEncoder(BatchBody body) {
    this.body = body;
  }

  void encode(Field field, Vector vector) {
    ArrowTypeID id = field.getType().getTypeID();
    if (id == ArrowTypeID.Null) {
      body.addNode(vector.size(), vector.size());
      return;
    }
    if (id == ArrowTypeID.RunEndEncoded) {
      encodeRuns(field, vector);
      return;
    }
    encodeValidity(vector);
    switch (id) {
      case Utf8, Binary -> BytesEncoder.encodePacked(vector, Integer.BYTES, body);
      case LargeUtf8, LargeBinary -> BytesEncoder.encodePacked(vector, Long.BYTES, body);
      case Utf8View, BinaryView -> BytesEncoder.encodeViews(vector, body);
      case List, Map, LargeList, ListView -> encodeList(field, id, vector);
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

  private void encodeRuns(Field field, Vector vector) {
    body.addNode(vector.size(), 0);
    VectorBuilder ends = new VectorBuilder(DataType.INTEGER, 16);
    VectorBuilder values = new VectorBuilder(vector.type(), 16);
    for (int row = 0; row < vector.size(); row++) {
      if (row + 1 == vector.size() || !Objects.equals(vector.get(row), vector.get(row + 1))) {
        ends.appendLong(row + 1L);
        values.appendFrom(vector, row);
      }
    }
    encode(field.getChildren().get(0), ends.build());
    encode(field.getChildren().get(1), values.build());
  }

  private void encodeList(Field field, ArrowTypeID id, Vector vector) {
    if (id == ArrowTypeID.ListView) {
      ArrowBuf offsets = body.addBuffer(vector.size() * 4L);
      ArrowBuf sizes = body.addBuffer(vector.size() * 4L);
      int offset = 0;
      for (int row = 0; row < vector.size(); row++) {
        offsets.setInt(row * 4L, offset);
        sizes.setInt(row * 4L, parts(vector, row).size());
        offset += parts(vector, row).size();
      }
    } else {
      int offsetBytes = id == ArrowTypeID.LargeList ? Long.BYTES : Integer.BYTES;
      BytesEncoder.writeOffsets(vector.size(), row -> parts(vector, row).size(), offsetBytes, body);
    }
    DataType type = vector.type();
    VectorBuilder elements =
        new VectorBuilder(
            id == ArrowTypeID.Map ? DataType.struct(type.children()) : type.child(0),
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

  private static List<?> parts(Vector vector, int row) {
    return vector.get(row) instanceof List<?> parts ? parts : List.of();
  }
}
