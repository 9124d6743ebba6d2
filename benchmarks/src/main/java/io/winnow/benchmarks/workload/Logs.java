package io.winnow.benchmarks.workload;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/**
 * A web service's log, in time order over 2024, with every string stored plainly. There are 8
 * statuses, 40 countries and 100,000 accounts; a URL has about 25 bytes and a message about 60.
 */
public final class Logs {
  public static final String TABLE = "logs";
  public static final int ACCOUNTS = 100_000;

  static final LocalDateTime START = LocalDate.of(2024, 1, 1).atStartOfDay();
  static final int DAYS = 366;
  static final int MEAN_LATENCY_MILLIS = 200;
  static final int MAX_AMOUNT = 1000;
  static final List<Integer> STATUSES = List.of(200, 201, 301, 304, 400, 404, 500, 503);
  static final List<String> COUNTRIES =
      words(
          "US IN BR DE GB FR JP CA MX ES IT AU NL PL KR ID TR SE AR ZA"
              + " CH BE NO DK FI IE PT AT CZ NZ SG IL CL CO EG NG KE VN TH PH");
  static final List<String> AREAS = words("/api/v1 /api/v2 /shop /admin /static /internal");
  static final List<String> RESOURCES =
      words("orders users products search checkout invoices sessions reviews images reports");
  static final List<String> LEVELS = words("INFO DEBUG WARN ERROR");
  static final List<String> PLANS = words("free team business enterprise");
  static final List<String> WORDS =
      words(
          "request completed connection cache user timeout retry failed upstream database query"
              + " session token payment accepted refused slow response backend queue worker"
              + " started closed invalid expired missing denied limit exceeded socket gateway"
              + " checksum replica lock handshake certificate throttled overflow deadlock rollback");

  private static final DataType MICROS = DataType.ticks(Kind.TIMESTAMP, 6);
  private static final int MIN_MESSAGE_CHARS = 56;
  private static final List<Field> FIELDS =
      List.of(
          new Field("status", DataType.INTEGER, false),
          new Field("latency", DataType.INTEGER, false),
          new Field("amount", DataType.DOUBLE, false),
          new Field("country", DataType.TEXT, false),
          new Field("account", DataType.TEXT, false),
          new Field("ts", MICROS, false),
          new Field("url", DataType.TEXT, false),
          new Field("message", DataType.TEXT, false),
          new Field("payload", DataType.TEXT, false));

  private Logs() {}

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** The columns status, latency, amount, country, account, ts, url and message. */
  public static Dataset dataset(Bench bench, int rowCount) {
    return dataset(bench, "logs-", rowCount, FIELDS.size() - 1);
  }

  /** The same with a further column, payload, that holds JSON. */
  public static Dataset withJson(Bench bench, int rowCount) {
    return dataset(bench, "logs-json-", rowCount, FIELDS.size());
  }

  private static Dataset dataset(Bench bench, String prefix, int rowCount, int width) {
    List<Field> fields = FIELDS.subList(0, width);
    long startMicros = TimeUnit.SECONDS.toMicros(START.toEpochSecond(ZoneOffset.UTC));
    long stepMicros = TimeUnit.DAYS.toMicros(DAYS) / rowCount;
    GeneratedRows.RowMaker maker =
        (columns, random, row) ->
            appendRow(
                columns, random, startMicros + row * stepMicros + random.nextLong(stepMicros));
    return Dataset.of(
        prefix + rowCount, GeneratedRows.table(bench, TABLE, fields, rowCount, maker));
  }

  private static void appendRow(List<VectorBuilder> columns, SplittableRandom random, long micros) {
    columns.get(0).appendLong(skewed(random, STATUSES));
    columns.get(1).appendLong((long) (random.nextExponential() * MEAN_LATENCY_MILLIS));
    columns.get(2).appendDouble(random.nextInt(MAX_AMOUNT * 100) / 100.0);
    columns.get(3).append(skewed(random, COUNTRIES));
    columns.get(4).append(account(random.nextInt(ACCOUNTS)));
    columns.get(5).appendLong(micros);
    columns
        .get(6)
        .append(
            skewed(random, AREAS)
                + "/"
                + skewed(random, RESOURCES)
                + "/"
                + random.nextInt(100_000_000));
    columns.get(7).append(message(random));
    if (columns.size() == FIELDS.size()) {
      columns
          .get(8)
          .append(
              "{\"plan\":\"%s\",\"client\":{\"version\":%s,\"retries\":%s}}"
                  .formatted(skewed(random, PLANS), random.nextInt(20), random.nextInt(5)));
    }
  }

  static String account(int number) {
    return "acct-" + Integer.toString(ACCOUNTS + number).substring(1);
  }

  /** Some words are capitalised, and one message in 200 has a name that is not ASCII. */
  private static String message(SplittableRandom random) {
    StringBuilder message = new StringBuilder(skewed(random, LEVELS));
    if (random.nextInt(200) == 0) {
      message.append(" Zoë");
    }
    while (message.length() < MIN_MESSAGE_CHARS) {
      String word = skewed(random, WORDS);
      char first = random.nextInt(5) == 0 ? Character.toUpperCase(word.charAt(0)) : word.charAt(0);
      message.append(' ').append(first).append(word, 1, word.length());
    }
    return message.toString();
  }

  /** Earlier choices are likelier. */
  private static <T> T skewed(SplittableRandom random, List<T> choices) {
    double uniform = random.nextDouble();
    return choices.get((int) (uniform * uniform * choices.size()));
  }
}
