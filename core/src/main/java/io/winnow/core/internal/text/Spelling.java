package io.winnow.core.internal.text;

import java.util.Collection;
import java.util.Locale;

/** Suggests what a misspelt name may have meant. */
public final class Spelling {
  private Spelling() {}

  /** A sentence, with a space before it, that names the nearest candidate; or empty. */
  public static String suggestion(String written, Collection<String> candidates) {
    String wanted = written.toLowerCase(Locale.ROOT);
    String nearest = null;
    int nearestDistance = Math.max(1, Math.min(3, wanted.length() / 3)) + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - wanted.length()) < nearestDistance) {
        int distance = editDistance(wanted, candidate.toLowerCase(Locale.ROOT));
        if (distance < nearestDistance) {
          nearest = candidate;
          nearestDistance = distance;
        }
      }
    }
    return nearest == null ? "" : " Did you mean \"" + nearest + "\"?";
  }

  /** Swapping two neighbours counts as one edit, since that is how people mistype. */
  private static int editDistance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
