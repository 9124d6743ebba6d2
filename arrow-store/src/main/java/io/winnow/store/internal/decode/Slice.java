package io.winnow.store.internal.decode;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.Vectors;
import io.winnow.store.internal.format.ArrowField;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive values of one node of a batch. Every read through it is checked against its buffer.
 *
 * @param column the name of the table's column, of which the field may be a part
 * @param parentValidity NULLs that an enclosing struct adds to the node's own
 */
record Slice(
    DecodedBatch batch,
    ArrowField field,
    String column,
    long from,
    int count,
    long @Nullable [] parentValidity)
    implements Place {

  @Override
  public String describe() {
    return batch.describe() + ", column \"" + column + "\"";
  }

  Column toColumn() {
    if (count == 0) {
      return Vectors.nulls(field.type(), 0);
    }
    return switch (field.layout()) {
      case PACKED -> new PackedNumbers(this);
      case BYTES -> new PackedBytes(this);
      case DICTIONARY -> new DictionaryCodes(this);
      case BYTE_VIEWS -> new ByteViews(this);
      case BITS -> new BooleanColumn(this);
      case RUNS -> new RunEndColumn(this);
      case FIXED_BYTES -> new FixedBytes(this);
      case LISTS, LIST_VIEWS, FIXED_LISTS -> new ListColumn(this);
      case STRUCTS -> new Structs(this);
      case SPARSE_UNIONS, DENSE_UNIONS -> new UnionColumn(this);
      case MONTH_DAY_NANO -> new MonthDayNanos(this);
      case UNKNOWN_WIDTH, UNKNOWN_TYPE -> throw requireNonNull(field.unknownType(this));
      case BYTE_BOOLEANS -> ConvertedNumbers.booleans(this);
      case DATE_MILLIS -> ConvertedNumbers.dates(this);
      case DAY_TIME -> ConvertedNumbers.dayTimes(this);
      case SHIFTED_DECIMALS -> ConvertedNumbers.shiftedDecimals(this);
      case NULLS -> Vectors.nulls(field.type(), count);
    };
  }

  /** Values of a child, at a range that comes from the file and is checked here. */
  Slice child(int index, long start, long end, long @Nullable [] validity) {
    checkChildRange(index, start, end);
    checkAllocation((end - start) * Long.BYTES);
    return new Slice(batch, field.child(index), column, start, (int) (end - start), validity);
  }

  void checkChildRange(int index, long start, long end) {
    long length = childLength(index);
    if (start < 0 || end < start || end > length) {
      throw damaged(
          "it refers to values %,d to %,d of \"%s\", which has %,d",
          start, end, field.child(index).name(), length);
    }
  }

  /** The bytes or elements in this many values of the field's fixed length. */
  long scaled(long values) {
    long length = field.storage().parameter();
    if (length > 0 && values > Long.MAX_VALUE / length) {
      throw damaged("it claims %,d values of length %,d", values, length);
    }
    return values * length;
  }

  long childLength(int index) {
    return batch.header().nodeLengths()[field.child(index).node()];
  }

  Primitive primitive() {
    return field.storage().primitive();
  }

  /** The node's buffers count from its validity bitmap, at 0. */
  Region buffer(int index) {
    return batch.buffer(this, bufferIndex(index));
  }

  /** Its place among those of the batch. */
  int bufferIndex(int index) {
    return batch.header().firstBuffers()[field.node()] + index;
  }

  ByteBuffer bytes(int buffer, long offset, long lengthBytes) {
    return holding(buffer, offset, lengthBytes).read(this, offset, lengthBytes, batch.arena());
  }

  /** The buffer, once it is known to have these bytes. */
  Region holding(int buffer, long offset, long lengthBytes) {

    Region region = buffer(buffer);
    if (offset < 0 || lengthBytes < 0 || lengthBytes > region.lengthBytes() - offset) {
      throw damaged(
          "its rows need %,d bytes from byte %,d but the buffer has %,d",
          lengthBytes, offset, region.lengthBytes());
    }
    return region;
  }

  /** One little-endian number for each row. */
  ByteBuffer numbers(int buffer, int widthBytes) {
    return numbers(buffer, widthBytes, from, count);
  }

  ByteBuffer numbers(int buffer, int widthBytes, long first, long howMany) {
    ByteBuffer stored = bytes(buffer, first * widthBytes, howMany * widthBytes);
    if (widthBytes == 1 || !batch.isBigEndian()) {
      return stored;
    }
    checkAllocation(stored.limit());
    byte[] swapped = new byte[stored.limit()];
    for (int i = 0; i < swapped.length; i++) {
      swapped[i] = stored.get(i ^ (widthBytes - 1));
    }
    return ByteBuffer.wrap(swapped).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A structure of several numbers for each row, in the byte order of the file. */
  ByteBuffer records(int buffer, int widthBytes) {
    return bytes(buffer, from * widthBytes, (long) count * widthBytes)
        .order(batch.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  long[] bits(int buffer) {
    int shift = (int) (from & 7);
    ByteBuffer stored = bytes(buffer, from >>> 3, (shift + (long) count + 7) >>> 3);
    long[] words = new long[Bits.wordsFor(count)];
    int wholeWords = Math.min(words.length, stored.limit() / Long.BYTES);
    stored.asLongBuffer().get(words, 0, wholeWords);
    long beyond = 0;
    for (int i = wholeWords * Long.BYTES; i < stored.limit(); i++) {
      beyond |= (stored.get(i) & 0xFFL) << (i * 8);
    }
    if (wholeWords < words.length) {
      words[wholeWords] = beyond;
      beyond = 0;
    }
    for (int w = 0; shift != 0 && w < words.length; w++) {
      words[w] = words[w] >>> shift | (w + 1 < words.length ? words[w + 1] : beyond) << -shift;
    }
    words[words.length - 1] &= -1L >>> -count;
    return words;
  }

  /** The node's bitmap and its parent's together; null if no row is NULL. */
  long @Nullable [] readValidity() {
    long nullCount = batch.header().nullCounts()[field.node()];
    // A negative count means that the writer did not count.
    if (nullCount == 0 || (nullCount < 0 && buffer(0).lengthBytes() == 0)) {
      return parentValidity;
    }
    long[] words = bits(0);
    for (int w = 0; parentValidity != null && w < words.length; w++) {
      words[w] &= parentValidity[w];
    }
    return nullIfFull(words);
  }

  long @Nullable [] nullIfFull(long[] validity) {
    return Bits.count(validity) == count ? null : validity;
  }
}
