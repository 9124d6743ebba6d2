package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Trigrams;
import io.winnow.engine.internal.text.Outline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Drops the rows whose {@link Trigrams} show that they lack some literal, without reading them. */
final class TrigramFilter {
  /** Each takes a plane, and this many leave next to no row by chance. */
  private static final int MAX_TRIGRAMS = 16;

  private static final int MAX_ALTERNATIVES = 8;

  /** For each way to match, the hashes of runs that it needs. */
  private final int[][] alternatives;

  private final boolean ignoreCase;

  private TrigramFilter(int[][] alternatives, boolean ignoreCase) {
    this.alternatives = alternatives;
    this.ignoreCase = ignoreCase;
  }

  /** For a test that needs all the parts of the outline. Null if they are too short. */
  static @Nullable TrigramFilter of(Outline outline, boolean ignoreCase) {
    List<byte[]> parts = new ArrayList<>(outline.middles());
    parts.add(outline.prefix());
    parts.add(outline.suffix());
    int[] hashes = hashes(parts);
    return hashes.length == 0 ? null : new TrigramFilter(new int[][] {hashes}, ignoreCase);
  }

  /** For a test that needs one of the literals. Null if one is too short, or they are many. */
  static @Nullable TrigramFilter ofAny(List<byte[]> literals, boolean ignoreCase) {
    if (literals.size() > MAX_ALTERNATIVES
        || literals.stream().anyMatch(literal -> literal.length < Trigrams.LENGTH)) {
      return null;
    }
    return new TrigramFilter(
        literals.stream().map(literal -> hashes(List.of(literal))).toArray(int[][]::new),
        ignoreCase);
  }

  /** Of many runs, some that are spread over all the parts. */
  private static int[] hashes(List<byte[]> parts) {
    int[] all =
        parts.stream()
            .flatMapToInt(
                part ->
                    IntStream.rangeClosed(0, part.length - Trigrams.LENGTH)
                        .map(at -> Trigrams.hash(part, at)))
            .toArray();
    int count = Math.min(all.length, MAX_TRIGRAMS);
    return IntStream.range(0, count).map(i -> all[(int) ((long) i * all.length / count)]).toArray();
  }

  /** Clears the rows that cannot pass, and counts those that are left. */
  int sift(BitPlanes trigrams, long[] rows, KernelScratch scratch) {
    PlaneComparator planes = scratch.planes();
    if (ignoreCase) {
      // A character outside ASCII may fold into a literal.
      trigrams.copyPlane(trigrams.planeCount() - 1, planes.found);
    } else {
      Arrays.fill(planes.found, 0);
    }
    for (int[] hashes : alternatives) {
      for (int i = 0; i < hashes.length; i++) {
        scratch.rows[i] = Trigrams.planeOf(hashes[i], trigrams.planeCount());
      }
      planes.findInAll(trigrams, scratch.rows, hashes.length);
      PlaneComparator.or(planes.found, planes.tied);
    }
    return Bitmaps.keep(rows, planes.found, false, trigrams.rowCount(), rows);
  }
}
