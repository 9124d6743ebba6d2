package io.winnow.planner.internal.physical;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the tree of a cluster of inner joins, from sizes alone. Up to ten parts are ordered by
 * trying every tree; more are first joined greedily, smallest result first, until ten are left.
 */
final class JoinOrder {
  static final int MAX_EXHAUSTIVE_PARTS = 10;

  /** The price of a row that is held, and of one that streams past, in rows that a join gives. */
  private static final double BUILD_COST = 3;

  private static final double PROBE_COST = 0.3;

  /** A product that nothing filters only makes later joins larger, however small it looks. */
  private static final double PRODUCT_PENALTY = 1e12;

  /** How a join finds the pairs that a condition passes, from the best to the worst. */
  enum Method {
    HASH,
    RANGE,
    /** By a key that can fail. It waits for the other keys, whose joins may be its guard. */
    GUARDED_HASH,
    EVERY_PAIR,
    PRODUCT
  }

  /**
   * A condition on two or more tables, by their numbers.
   *
   * @param via a table whose own links imply this one, in a cluster that is ordered exhaustively;
   *     or -1
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Link(int[] tables, double selectivity, Method method, int via) {
    Link(int[] tables, double selectivity, Method method) {
      this(tables, selectivity, method, -1);
    }
  }

  /** One table, or else the join of two trees. */
  record Tree(int table, List<Tree> sides, double rows) {}

  /** By the number of a table: the tree that starts with it, or null once it is in another. */
  private final @Nullable Tree[] parts;

  private final int[] partOfTable;
  private final List<Link> links;

  private JoinOrder(double[] rows, List<Link> links) {
    this.parts = new Tree[rows.length];
    Arrays.setAll(parts, table -> new Tree(table, List.of(), rows[table]));
    this.partOfTable = IntStream.range(0, rows.length).toArray();
    this.links = new ArrayList<>(links);
  }

  static Tree of(double[] rows, List<Link> links, Cancellation cancellation) {
    JoinOrder order = new JoinOrder(rows, links);
    for (int left = rows.length; left > MAX_EXHAUSTIVE_PARTS; left--) {
      cancellation.check();
      order.joinSmallestPair();
    }
    return order.cheapestTree();
  }

  private Tree part(int number) {
    return requireNonNull(parts[number]);
  }

  private int[] partNumbers() {
    return IntStream.range(0, parts.length).filter(number -> parts[number] != null).toArray();
  }

  /** The work of finding a join's pairs. */
  private static double cost(Method method, double leftRows, double rightRows) {
    double hashing =
        BUILD_COST * Math.min(leftRows, rightRows) + PROBE_COST * Math.max(leftRows, rightRows);
    return switch (method) {
      case HASH -> hashing;
      case RANGE -> Math.min(10 * hashing, leftRows * rightRows);
      case GUARDED_HASH -> 1e6 * hashing;
      case EVERY_PAIR -> leftRows * rightRows;
      case PRODUCT -> leftRows * rightRows * PRODUCT_PENALTY;
    };
  }

  private static Method better(Method first, Method second) {
    return first.compareTo(second) <= 0 ? first : second;
  }

  /** Bounded, so that products of many tables still compare. */
  private static double bounded(double rows) {
    return Math.max(1, Math.min(1e100, rows));
  }

  private void joinSmallestPair() {
    Link best = null;
    double leastCost = Double.POSITIVE_INFINITY;
    for (Link pair : linkedPairs()) {
      double left = part(pair.tables[0]).rows;
      double right = part(pair.tables[1]).rows;
      double cost =
          left * right * pair.selectivity
              + (pair.method == Method.HASH ? 0 : cost(pair.method, left, right));
      if (cost < leastCost) {
        leastCost = cost;
        best = pair;
      }
    }
    if (best == null) {
      int[] smallest =
          IntStream.of(partNumbers())
              .boxed()
              .sorted(Comparator.comparingDouble(number -> part(number).rows))
              .limit(2)
              .mapToInt(number -> number)
              .toArray();
      best = new Link(smallest, 1, Method.PRODUCT);
    }
    int kept = best.tables[0];
    int gone = best.tables[1];
    double rows = bounded(part(kept).rows * part(gone).rows * best.selectivity);
    parts[kept] = new Tree(kept, List.of(part(kept), part(gone)), rows);
    parts[gone] = null;
    Arrays.setAll(partOfTable, table -> partOfTable[table] == gone ? kept : partOfTable[table]);
  }

  /** For each two parts, the links between just those as one, by the numbers of the parts. */
  private Collection<Link> linkedPairs() {
    Map<Integer, Link> pairs = new LinkedHashMap<>();
    for (Link link : links) {
      int low = parts.length;
      int high = -1;
      for (int table : link.tables) {
        low = Math.min(low, partOfTable[table]);
        high = Math.max(high, partOfTable[table]);
      }
      boolean isPair = low < high;
      for (int table : link.tables) {
        isPair &= partOfTable[table] == low || partOfTable[table] == high;
      }
      if (isPair) {
        pairs.merge(
            low * parts.length + high,
            new Link(new int[] {low, high}, link.selectivity, link.method),
            (a, b) ->
                new Link(a.tables, a.selectivity * b.selectivity, better(a.method, b.method)));
      }
    }
    return pairs.values();
  }

  /** A set of the remaining parts is a mask of their places among them. */
  private Tree cheapestTree() {
    int[] numbers = partNumbers();
    int[] masks = new int[links.size()];
    int[] hashNeighbours = new int[1 << numbers.length];
    for (int link = 0; link < masks.length; link++) {
      for (int table : links.get(link).tables) {
        masks[link] |= 1 << Arrays.binarySearch(numbers, partOfTable[table]);
      }
      if (links.get(link).method == Method.HASH && Integer.bitCount(masks[link]) == 2) {
        hashNeighbours[Integer.lowestOneBit(masks[link])] |= masks[link];
        hashNeighbours[Integer.highestOneBit(masks[link])] |= masks[link];
      }
    }
    int[] others =
        IntStream.range(0, masks.length)
            .filter(
                link -> links.get(link).method != Method.HASH || Integer.bitCount(masks[link]) > 2)
            .toArray();
    Tree[] best = new Tree[hashNeighbours.length];
    double[] costs = new double[best.length];
    for (int set = 1; set < best.length; set++) {
      int lowest = Integer.lowestOneBit(set);
      if (set == lowest) {
        best[set] = part(numbers[Integer.numberOfTrailingZeros(set)]);
        continue;
      }
      hashNeighbours[set] = hashNeighbours[lowest] | hashNeighbours[set - lowest];
      int chosen = lowest;
      costs[set] = Double.POSITIVE_INFINITY;
      for (int right = set - lowest; right > 0; right = (right - 1) & (set - lowest)) {
        int left = set - right;
        if (costs[left] + costs[right] < costs[set]) {
          Method method =
              (hashNeighbours[left] & right) != 0
                  ? Method.HASH
                  : method(others, masks, left, right);
          double cost =
              costs[left] + costs[right] + cost(method, best[left].rows, best[right].rows);
          if (cost < costs[set]) {
            costs[set] = cost;
            chosen = left;
          }
        }
      }
      double rows = rows(set, numbers, masks);
      best[set] = new Tree(best[chosen].table, List.of(best[chosen], best[set - chosen]), rows);
      costs[set] += set == best.length - 1 ? 0 : rows;
    }
    return best[best.length - 1];
  }

  private Method method(int[] candidates, int[] masks, int left, int right) {
    Method method = Method.PRODUCT;
    for (int link : candidates) {
      int mask = masks[link];
      if ((mask & ~(left | right)) == 0 && (mask & left) != 0 && (mask & right) != 0) {
        method = better(method, links.get(link).method);
      }
    }
    return method;
  }

  private double rows(int set, int[] numbers, int[] masks) {
    double logarithm = 0;
    for (int rest = set; rest != 0; rest &= rest - 1) {
      logarithm += Math.log(part(numbers[Integer.numberOfTrailingZeros(rest)]).rows);
    }
    for (int link = 0; link < masks.length; link++) {
      int via = links.get(link).via;
      boolean isImplied = via >= 0 && (set >>> via & 1) != 0;
      if ((masks[link] & ~set) == 0 && Integer.bitCount(masks[link]) > 1 && !isImplied) {
        logarithm += Math.log(links.get(link).selectivity);
      }
    }
    return bounded(Math.exp(logarithm));
  }
}
