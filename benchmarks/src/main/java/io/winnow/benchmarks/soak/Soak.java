package io.winnow.benchmarks.soak;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Runs clients in phases, and measures the JVM between them while the connections stay open.
 * Arguments: URL, data folder, rows, connections, seconds, and whether the resources are checked.
 */
public final class Soak {
  private static final int PHASES = 5;

  /** These load the classes and fill the pools and caches. */
  private static final int WARM_UP_PHASES = 2;

  /** A file gives way to a copy of itself, which the cache must take for a new one. */
  private static final Duration REPLACE_EVERY = Duration.ofSeconds(5);

  private Soak() {}

  public static void main(String[] args)
      throws SQLException, IOException, InterruptedException, ExecutionException {
    String url = args[0];
    Path replaced = Path.of(args[1], "packed.arrow");
    int connections = Integer.parseInt(args[3]);
    long phaseNanos = TimeUnit.SECONDS.toNanos(Integer.parseInt(args[4])) / PHASES;
    ExecutorService threads = Executors.newFixedThreadPool(connections);
    ScheduledExecutorService canceller = Executors.newSingleThreadScheduledExecutor();
    try {
      List<Client> clients = new ArrayList<>();
      for (int seed = 0; seed < connections; seed++) {
        clients.add(new Client(url, Integer.parseInt(args[2]), seed, canceller));
      }
      System.out.println("After\tQueries\t" + Resources.HEADER);
      Resources warm = Resources.measure(url);
      Resources last = warm;
      Resources most = warm;
      for (int phase = 1; phase <= PHASES; phase++) {
        long queries = runPhase(clients, threads, System.nanoTime() + phaseNanos, replaced);
        last = Resources.measure(url);
        most = most.max(last);
        warm = phase <= WARM_UP_PHASES ? most : warm;
        System.out.println("phase " + phase + "\t" + queries + "\t" + last.cells());
      }
      for (Client client : clients) {
        client.close();
      }
      Resources closed = Resources.measure(url);
      System.out.println("closing\t\t" + closed.cells());
      if (Boolean.parseBoolean(args[5])
          && (last.max(closed).exceeds(warm) || !most.cacheIsWithinBounds())) {
        throw new IllegalStateException(
            "Resources grew after the warm-up, or the cache was unused or too large.");
      }
    } finally {
      threads.shutdownNow();
      canceller.shutdownNow();
    }
  }

  private static long runPhase(
      List<Client> clients, ExecutorService threads, long endNanos, Path replaced)
      throws IOException, InterruptedException, ExecutionException {
    List<Future<Long>> running =
        clients.stream().map(client -> threads.submit(() -> client.runUntil(endNanos))).toList();
    for (long left; (left = endNanos - System.nanoTime()) > 0; ) {
      Path copy = Files.copy(replaced, replaced.resolveSibling(".next"), REPLACE_EXISTING);
      Files.move(copy, replaced, ATOMIC_MOVE);
      TimeUnit.NANOSECONDS.sleep(Math.min(left, REPLACE_EVERY.toNanos()));
    }
    long queries = 0;
    for (Future<Long> done : running) {
      queries += done.get();
    }
    return queries;
  }
}
