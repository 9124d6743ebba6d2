package io.winnow.test.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.test.Leaks;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Keeps 64 connections querying, cancelling and dropping their sockets. It runs for a few seconds,
 * or for as many as the property {@code soak.seconds} says, and prints what the server held.
 */
class SoakTest {
  private static final int CLIENTS = 64;
  private static final int SAMPLES = 5;
  private static final int SECONDS = Integer.getInteger("soak.seconds", 5);

  /** The mean wait between a client's queries. */
  private static final int PAUSE_MILLIS = Integer.getInteger("soak.pauseMillis", 200);

  private final AtomicLong answers = new AtomicLong();
  private final AtomicLong cancels = new AtomicLong();
  private final AtomicLong drops = new AtomicLong();
  private volatile boolean isOver;

  private record Held(long heapMegabytes, long directMegabytes, long threads) {
    static Held now() {
      System.gc();
      return new Held(
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
          ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                  .mapToLong(BufferPoolMXBean::getMemoryUsed)
                  .sum()
              >> 20,
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().startsWith("winnow"))
              .count());
    }
  }

  @Test
  void answersStayRightAndNothingPilesUp(@TempDir Path folder) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    try (TestServer server = new TestServer(TestServer.writeTables(folder))) {
      try (WireClient first = server.login()) {
        ask(first, new Random(0));
      }
      List<Future<Void>> clients =
          IntStream.range(0, CLIENTS)
              .mapToObj(seed -> threads.submit(() -> work(server, new Random(seed))))
              .toList();
      List<Held> samples = new ArrayList<>();
      while (samples.size() < SAMPLES) {
        Thread.sleep(SECONDS * 1000L / SAMPLES);
        samples.add(Held.now());
        System.out.printf(
            "%s after %s answers, %s cancels, %s drops%n",
            samples.get(samples.size() - 1), answers, cancels, drops);
      }
      isOver = true;
      for (Future<Void> client : clients) {
        client.get();
      }
      server.awaitConnections(0);
      Leaks.assertNoneUnder(folder);
      assertThat(List.of(answers, cancels, drops)).allMatch(count -> count.get() > 0);
      assertThat(samples)
          .allMatch(
              held ->
                  held.threads() <= 2L * CLIENTS + 2L * Runtime.getRuntime().availableProcessors());
      assertThat(Held.now().heapMegabytes()).isLessThan(samples.get(0).heapMegabytes() + 32);
    } finally {
      isOver = true;
      threads.shutdown();
    }
  }

  private Void work(TestServer server, Random random) throws Exception {
    while (!isOver) {
      try (WireClient client = server.login()) {
        for (int left = random.nextInt(20); left >= 0 && !isOver; left--) {
          Thread.sleep(random.nextInt(2 * PAUSE_MILLIS + 1));
          if (random.nextInt(10) == 0) {
            client
                .query(random.nextBoolean() ? TestServer.TORRENT : "SELECT pg_sleep(1000)")
                .flush();
            cancel(client, random);
          }
          ask(client, random);
        }
        leave(client, random);
      }
    }
    return null;
  }

  private void ask(WireClient client, Random random) throws IOException {
    long low = random.nextInt(TestServer.MANY_ROWS / 2);
    long high = low + random.nextInt(TestServer.MANY_ROWS / 2);
    assertThat(
            client
                .run(
                    "SELECT count(*), sum(n) FROM many WHERE n BETWEEN $1 AND $2 OR n < 0",
                    false,
                    "" + low,
                    "" + high)
                .toString())
        .contains(
            "D ["
                + (high - low + 1)
                + ", "
                + (low + high) * (high - low + 1) / 2
                + "], C SELECT 1, Z I");
    answers.incrementAndGet();
  }

  private void cancel(WireClient client, Random random) throws Exception {
    Thread.sleep(random.nextInt(10));
    client.cancel(true);
    assertThat(client.afterRows()).hasToString("E 57014");
    client.untilReady();
    cancels.incrementAndGet();
  }

  /** Amid rows, with a cursor open, or amid a message. */
  private void leave(WireClient client, Random random) throws IOException {
    switch (random.nextInt(3)) {
      case 0 -> client.query(TestServer.TORRENT).read();
      case 1 -> client.query("BEGIN; DECLARE c CURSOR FOR TABLE many; FETCH c").untilReady();
      default -> client.raw('Q', 100, "SEL").flush();
    }
    client.drop();
    drops.incrementAndGet();
  }
}
