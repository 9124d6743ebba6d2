package io.winnow.store.internal.format;

import static java.util.Objects.requireNonNull;

import com.google.flatbuffers.Table;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.FixedSizeBinary;
import org.apache.arrow.flatbuf.FixedSizeList;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Interval;
import org.apache.arrow.flatbuf.IntervalUnit;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;
import org.jspecify.annotations.Nullable;

/** Maps the Arrow type of one field to its storage and SQL type. */
final class TypeReader {
  private static final int MAX_METADATA_ENTRIES = 256;
  private static final ByteBuffer EXTENSION_KEY =
      StandardCharsets.UTF_8.encode("ARROW:extension:name");

  private final Place place;
  private final org.apache.arrow.flatbuf.Field field;

  TypeReader(Place place, org.apache.arrow.flatbuf.Field field) {
    this.place = place;
    this.field = field;
  }

  /** Leaves one field unread, and the others as they are. */
  private static final class UnknownWidthException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnknownWidthException(String description) {
      super(description, null, false, false);
    }
  }

  Storage read(List<ArrowField> children) {
    if (field.typeType() == Type.NONE) {
      throw place.damaged("it has no type");
    } else if ((field.typeType() & 0xFF) > Type.LargeListView) {
      return Storage.unknown(
          Layout.UNKNOWN_TYPE, "the Arrow type number " + (field.typeType() & 0xFF));
    }
    return switch (field.typeType()) {
      case Type.List -> new Storage(list(children), Layout.LISTS, Primitive.INT32);
      case Type.LargeList -> new Storage(list(children), Layout.LISTS, Primitive.INT64);
      case Type.ListView -> new Storage(list(children), Layout.LIST_VIEWS, Primitive.INT32);
      case Type.LargeListView -> new Storage(list(children), Layout.LIST_VIEWS, Primitive.INT64);
      case Type.FixedSizeList ->
          fixed(list(children), Layout.FIXED_LISTS, details(new FixedSizeList()).listSize());
      case Type.Struct_ -> new Storage(struct(children), Layout.STRUCTS);
      case Type.Map -> map(list(children).child(0));
      case Type.Union -> union(details(new Union()), children);
      case Type.RunEndEncoded -> runs(children);
      default -> {
        expectChildren(children, 0);
        try {
          yield extended(flat());
        } catch (UnknownWidthException e) {
          yield Storage.unknown(Layout.UNKNOWN_WIDTH, requireNonNull(e.getMessage()));
        }
      }
    };
  }

  Primitive dictionaryIndex(Int type) {
    try {
      return integer(type);
    } catch (UnknownWidthException e) {
      throw place.damaged("its dictionary's indexes have %d bits", type.bitWidth());
    }
  }

  /** An extension type is read as its storage, unless it changes what the values mean. */
  private Storage extended(Storage plain) {
    if (plain.type().equals(DataType.TINYINT) && isExtension("arrow.bool8")) {
      return new Storage(DataType.BOOLEAN, Layout.BYTE_BOOLEANS);
    }
    boolean isUuid =
        plain.layout() == Layout.FIXED_BYTES
            && plain.parameter() == DataType.UUID.precision()
            && isExtension("arrow.uuid");
    return isUuid ? fixed(DataType.UUID, Layout.FIXED_BYTES, DataType.UUID.precision()) : plain;
  }

  private boolean isExtension(String name) {
    for (int i = 0; i < Math.min(field.customMetadataLength(), MAX_METADATA_ENTRIES); i++) {
      KeyValue entry = field.customMetadata(i);
      if (EXTENSION_KEY.equals(entry.keyAsByteBuffer())) {
        return StandardCharsets.UTF_8.encode(name).equals(entry.valueAsByteBuffer());
      }
    }
    return false;
  }

  private Primitive integer(Int type) {
    boolean signed = type.isSigned();
    return switch (type.bitWidth()) {
      case 8 -> signed ? Primitive.INT8 : Primitive.UINT8;
      case 16 -> signed ? Primitive.INT16 : Primitive.UINT16;
      case 32 -> signed ? Primitive.INT32 : Primitive.UINT32;
      case 64 -> signed ? Primitive.INT64 : Primitive.UINT64;
      default -> throw unknown("integer width", type.bitWidth());
    };
  }

  /** A type that counts one of Arrow's time units, which Feather numbers alike. */
  static DataType ticks(Place place, Kind kind, int unit) {
    if (unit < 0 || unit > 3) {
      throw place.damaged("there is no time unit %d", unit);
    }
    return DataType.ticks(kind, unit * 3);
  }

  static DataType timestamp(Place place, int unit, @Nullable String zone) {
    return ticks(place, zone == null || zone.isEmpty() ? Kind.TIMESTAMP : Kind.TIMESTAMP_TZ, unit);
  }

  private Storage flat() {
    return switch (field.typeType()) {
      case Type.Null -> new Storage(DataType.NULL, Layout.NULLS);
      case Type.Bool -> new Storage(DataType.BOOLEAN, Layout.BITS);
      case Type.Int -> Storage.number(integer(details(new Int())));
      case Type.FloatingPoint -> Storage.number(floating(details(new FloatingPoint())));
      case Type.Decimal -> decimal(details(new Decimal()));
      case Type.Utf8 -> new Storage(DataType.TEXT, Layout.BYTES, Primitive.INT32);
      case Type.LargeUtf8 -> new Storage(DataType.TEXT, Layout.BYTES, Primitive.INT64);
      case Type.Utf8View -> new Storage(DataType.TEXT, Layout.BYTE_VIEWS);
      case Type.Binary -> new Storage(DataType.BINARY, Layout.BYTES, Primitive.INT32);
      case Type.LargeBinary -> new Storage(DataType.BINARY, Layout.BYTES, Primitive.INT64);
      case Type.BinaryView -> new Storage(DataType.BINARY, Layout.BYTE_VIEWS);
      case Type.FixedSizeBinary ->
          fixed(DataType.BINARY, Layout.FIXED_BYTES, details(new FixedSizeBinary()).byteWidth());
      case Type.Date -> date(details(new Date()));
      case Type.Time -> time(details(new Time()));
      case Type.Timestamp -> {
        Timestamp type = details(new Timestamp());
        yield Storage.packed(timestamp(place, type.unit(), type.timezone()), Primitive.INT64);
      }
      case Type.Duration ->
          Storage.packed(
              ticks(place, Kind.DURATION, details(new Duration()).unit()), Primitive.INT64);
      case Type.Interval -> interval(details(new Interval()));
      default -> throw unknown("Arrow type", field.typeType());
    };
  }

  private Primitive floating(FloatingPoint type) {
    return switch (type.precision()) {
      case Precision.HALF -> Primitive.FLOAT16;
      case Precision.SINGLE -> Primitive.FLOAT32;
      case Precision.DOUBLE -> Primitive.FLOAT64;
      default -> throw unknown("floating-point precision", type.precision());
    };
  }

  private Storage decimal(Decimal type) {
    Primitive primitive =
        switch (type.bitWidth()) {
          case 32 -> Primitive.INT32;
          case 64 -> Primitive.INT64;
          case 128 -> Primitive.INT128;
          case 256 -> Primitive.INT256;
          default -> throw unknown("decimal width", type.bitWidth());
        };
    long zeros = Math.max(0, -(long) type.scale());
    long digits = Math.max(type.precision() + zeros, type.scale());
    if (type.precision() < 1 || digits > DataType.MAX_DIGITS) {
      throw new UnknownWidthException(
          "the type decimal("
              + type.precision()
              + ", "
              + type.scale()
              + "), not of 1 to "
              + DataType.MAX_DIGITS
              + " digits");
    }
    return new Storage(
        DataType.decimal((int) digits, Math.max(0, type.scale())),
        zeros > 0 ? Layout.SHIFTED_DECIMALS : Layout.PACKED,
        primitive,
        zeros);
  }

  private Storage date(Date type) {
    return switch (type.unit()) {
      case DateUnit.DAY -> Storage.packed(DataType.DATE, Primitive.INT32);
      case DateUnit.MILLISECOND -> new Storage(DataType.DATE, Layout.DATE_MILLIS);
      default -> throw unknown("date unit", type.unit());
    };
  }

  private Storage time(Time type) {
    if (type.bitWidth() != 32 && type.bitWidth() != 64) {
      throw unknown("time width", type.bitWidth());
    }
    return Storage.packed(
        ticks(place, Kind.TIME, type.unit()),
        type.bitWidth() == 32 ? Primitive.INT32 : Primitive.INT64);
  }

  private Storage interval(Interval type) {
    return switch (type.unit()) {
      case IntervalUnit.YEAR_MONTH -> Storage.packed(DataType.MONTHS, Primitive.INT32);
      case IntervalUnit.DAY_TIME -> new Storage(DataType.ticks(Kind.DURATION, 3), Layout.DAY_TIME);
      case IntervalUnit.MONTH_DAY_NANO ->
          new Storage(DataType.MONTH_DAY_NANO, Layout.MONTH_DAY_NANO);
      default -> throw unknown("interval unit", type.unit());
    };
  }

  private Storage fixed(DataType type, Layout layout, int length) {
    if (length < 0) {
      throw place.damaged("its values have a fixed length of %,d", length);
    }
    return new Storage(type, layout, Primitive.INT8, length);
  }

  private DataType list(List<ArrowField> children) {
    expectChildren(children, 1);
    return DataType.list(children.get(0).type());
  }

  private static DataType struct(List<ArrowField> children) {
    return DataType.struct(
        DistinctNames.forSql(
            children.stream().map(child -> new Field(child.name(), child.type(), true)).toList()));
  }

  private Storage map(DataType entry) {
    if (entry.kind() != Kind.STRUCT || entry.children().size() != 2) {
      throw place.damaged("the entries of a map are %s, not a key and a value", entry);
    }
    return new Storage(DataType.map(entry.child(0), entry.child(1)), Layout.LISTS, Primitive.INT32);
  }

  private Storage union(Union type, List<ArrowField> children) {
    boolean explicit = type.typeIdsLength() != 0;
    expectChildren(children, explicit ? type.typeIdsLength() : children.size());
    List<Integer> ids =
        IntStream.range(0, children.size()).mapToObj(i -> explicit ? type.typeIds(i) : i).toList();
    if (ids.stream().filter(id -> id >= 0 && id <= Byte.MAX_VALUE).distinct().count()
        < ids.size()) {
      throw place.damaged("the type ids of a union are not distinct numbers from 0 to 127");
    }
    Layout layout = type.mode() == UnionMode.Dense ? Layout.DENSE_UNIONS : Layout.SPARSE_UNIONS;
    return new Storage(struct(children), layout, Primitive.INT8, 0, ids, null);
  }

  private Storage runs(List<ArrowField> children) {
    expectChildren(children, 2);
    if (!children.get(0).storage().isInteger()) {
      throw place.damaged("its run ends are %s, not plain integers", children.get(0).type());
    }
    return new Storage(children.get(1).type(), Layout.RUNS);
  }

  private void expectChildren(List<ArrowField> children, int expected) {
    if (children.size() != expected) {
      throw place.damaged("its type takes %,d child fields but has %,d", expected, children.size());
    }
  }

  private <T extends Table> T details(T type) {
    if (field.type(type) == null) {
      throw place.damaged("the details of its type are missing");
    }
    return type;
  }

  private static UnknownWidthException unknown(String what, int code) {
    return new UnknownWidthException("the " + what + " " + code);
  }
}
