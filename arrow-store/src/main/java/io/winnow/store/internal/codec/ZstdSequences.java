package io.winnow.store.internal.codec;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.DataFormatException;

/** Decodes the blocks of one ZSTD frame as sequences: some literals, and then a match. */
final class ZstdSequences {
  /** For each code of a length, how many bits follow it. */
  private static final int[] LITERAL_BITS = {
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11,
    12, 13, 14, 15, 16
  };

  private static final int[] MATCH_BITS = {
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16
  };

  private static final int[] LITERAL_BASES = bases(LITERAL_BITS, 0);
  private static final int[] MATCH_BASES = bases(MATCH_BITS, 3);

  private static final int[] USUAL_LITERAL_COUNTS = {
    4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1,
    -1, -1, -1, -1
  };
  private static final int[] USUAL_DISTANCE_COUNTS = {
    1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1
  };
  private static final int[] USUAL_MATCH_COUNTS = {
    1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1
  };

  /** Of literals' lengths, distances and matches' lengths, in the order of their tables. */
  private static final List<Alphabet> ALPHABETS =
      List.of(
          new Alphabet(new FseTable(USUAL_LITERAL_COUNTS, 6, 0), 9, LITERAL_BITS.length),
          new Alphabet(new FseTable(USUAL_DISTANCE_COUNTS, 5, 0), 8, Integer.SIZE),
          new Alphabet(new FseTable(USUAL_MATCH_COUNTS, 6, 0), 9, MATCH_BITS.length));

  private static final int USUAL_TABLE = 0;
  private static final int ONE_SYMBOL = 1;
  private static final int NEW_TABLE = 2;

  /** Distances are stored plus this, and the lower numbers stand for recent ones. */
  private static final int RECENT_DISTANCES = 3;

  private record Alphabet(FseTable usual, int maxStateBits, int symbolCount) {}

  private final byte[] output;
  private final int frameStart;
  private final int limit;
  private final FseTable[] tables = new FseTable[ALPHABETS.size()];
  private int latest = 1;
  private int second = 4;
  private int third = 8;

  ZstdSequences(byte[] output, int frameStart, int limit) {
    this.output = output;
    this.frameStart = frameStart;
    this.limit = limit;
    Arrays.setAll(tables, i -> ALPHABETS.get(i).usual);
  }

  private static int[] bases(int[] bits, int first) {
    int[] bases = new int[bits.length];
    Arrays.setAll(bases, code -> code == 0 ? first : bases[code - 1] + (1 << bits[code - 1]));
    return bases;
  }

  /** Writes a block's output from {@code start}, and returns where it ends. */
  int run(byte[] input, int from, int to, ZstdLiterals literals, int start)
      throws DataFormatException {
    int read = Objects.checkIndex(from, to);
    int count = input[read++] & 0xFF;
    if (count == 255) {
      count = (int) ByteCopies.numberAt(input, read, 2) + 0x7F00;
      read += 2;
    } else if (count >= 128) {
      count = (count - 128) << Byte.SIZE | (input[read++] & 0xFF);
    }
    if (count == 0) {
      ByteCopies.literals(literals.bytes, 0, output, start, literals.count, limit);
      return start + literals.count;
    }
    return execute(input, readTables(input, read, to), to, count, literals, start);
  }

  private int readTables(byte[] input, int from, int to) throws DataFormatException {
    int read = from + 1;
    for (int i = 0; i < tables.length; i++) {
      Alphabet alphabet = ALPHABETS.get(i);
      int mode = input[from] >>> (6 - 2 * i) & 3;
      FseTable described =
          switch (mode) {
            case USUAL_TABLE -> alphabet.usual;
            case ONE_SYMBOL ->
                FseTable.ofOneSymbol(Objects.checkIndex(input[read], alphabet.symbolCount));
            case NEW_TABLE ->
                FseTable.read(input, read, to, alphabet.maxStateBits, alphabet.symbolCount);
            default -> null;
          };
      if (described != null) {
        tables[i] = described;
        read += described.sizeBytes;
      }
    }
    return read;
  }

  private int execute(byte[] input, int from, int to, int count, ZstdLiterals literals, int start)
      throws DataFormatException {
    BackwardBits stream = new BackwardBits(input, from, to);
    FseTable literalTable = tables[0];
    FseTable distanceTable = tables[1];
    FseTable matchTable = tables[2];
    int literalState = literalTable.first(stream);
    int distanceState = distanceTable.first(stream);
    int matchState = matchTable.first(stream);
    int used = 0;
    int at = start;
    for (int left = count; left > 0; left--) {
      int distanceBits = FseTable.symbol(distanceState);
      int matchBits = MATCH_BITS[FseTable.symbol(matchState)];
      int literalBits = LITERAL_BITS[FseTable.symbol(literalState)];
      long word = stream.peek();
      int stored = (1 << distanceBits) + BackwardBits.top(word, distanceBits);
      int matchLength =
          MATCH_BASES[FseTable.symbol(matchState)]
              + BackwardBits.top(word << distanceBits, matchBits);
      stream.skip(distanceBits + matchBits);
      word = stream.peek();
      int literalLength =
          LITERAL_BASES[FseTable.symbol(literalState)] + BackwardBits.top(word, literalBits);
      int matchFrom = literalBits + FseTable.bits(literalState);
      int distanceFrom = matchFrom + FseTable.bits(matchState);
      stream.skip(left == 1 ? literalBits : distanceFrom + FseTable.bits(distanceState));
      literalState = literalTable.next(literalState, word << literalBits);
      matchState = matchTable.next(matchState, word << matchFrom);
      distanceState = distanceTable.next(distanceState, word << distanceFrom);

      ByteCopies.literals(literals.bytes, used, output, at, literalLength, limit);
      used += literalLength;
      at += literalLength;
      int distance = distance(stored, literalLength);
      if (distance <= 0 || distance > at - frameStart) {
        throw new DataFormatException("it refers to bytes before its start");
      }
      ByteCopies.match(output, at, distance, matchLength, limit);
      at += matchLength;
    }
    stream.checkUsedUp();
    int rest = literals.count - Objects.checkIndex(used, literals.count + 1);
    ByteCopies.literals(literals.bytes, used, output, at, rest, limit);
    return at + rest;
  }

  /** With no literals before it, a match would not repeat the latest distance: the codes shift. */
  private int distance(int stored, int literalLength) {
    int distance = stored - RECENT_DISTANCES;
    if (distance > 0 || stored < 0) {
      third = second;
    } else {
      int age = literalLength == 0 ? stored : stored - 1;
      if (age == 0) {
        return latest;
      }
      distance = age == 1 ? second : age == 2 ? third : latest - 1;
      third = age == 1 ? third : second;
    }
    second = latest;
    latest = distance;
    return distance;
  }
}
