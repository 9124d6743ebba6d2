package io.winnow.test.corpus;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * A statement or a query of a sqllogictest file, read as PostgreSQL would read it.
 *
 * @param header such as {@code statement ok} or {@code query IIT rowsort}, in words
 * @param expected a value on each line, or one line with their number and hash
 */
record CorpusEntry(List<String> header, String sql, List<String> expected) {
  private static final String HASHED = " values hashing to ";

  /** Null at the end. */
  static CorpusEntry next(BufferedReader file) throws IOException {
    boolean applies = true;
    for (String line = file.readLine(); line != null; line = file.readLine()) {
      List<String> words = List.of(line.split(" "));
      switch (line.isBlank() ? "" : words.get(0)) {
        case "skipif" -> applies &= !words.get(1).equals("postgresql");
        case "onlyif" -> applies &= words.get(1).equals("postgresql");
        case "halt" -> {
          if (applies) {
            return null;
          }
          applies = true;
        }
        case "statement", "query" -> {
          List<String> body = paragraph(file);
          if (applies) {
            int divider = body.contains("----") ? body.indexOf("----") : body.size();
            return new CorpusEntry(
                words,
                String.join("\n", body.subList(0, divider)),
                body.subList(Math.min(divider + 1, body.size()), body.size()));
          }
          applies = true;
        }
        default -> {}
      }
    }
    return null;
  }

  private static List<String> paragraph(BufferedReader file) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line = file.readLine(); line != null && !line.isEmpty(); line = file.readLine()) {
      lines.add(line);
    }
    return lines;
  }

  boolean isQuery() {
    return header.get(0).equals("query");
  }

  /** The query's answer, in the form of {@link #expected}. */
  List<String> answer(Connection connection) throws SQLException {
    List<String[]> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery(sql)) {
      String types = header.get(1);
      while (results.next()) {
        String[] row = new String[results.getMetaData().getColumnCount()];
        for (int i = 0; i < row.length; i++) {
          row[i] = show(results.getObject(i + 1), i < types.length() ? types.charAt(i) : 'T');
        }
        rows.add(row);
      }
    }
    if (header.contains("rowsort")) {
      rows.sort(Arrays::compare);
    }
    List<String> values = new ArrayList<>(rows.stream().flatMap(Arrays::stream).toList());
    if (header.contains("valuesort")) {
      values.sort(null);
    }
    boolean isHashed = expected.size() == 1 && expected.get(0).contains(HASHED);
    return isHashed ? List.of(values.size() + HASHED + hash(values)) : values;
  }

  private static String show(Object value, char type) {
    if (value == null) {
      return "NULL";
    }
    String text = value instanceof Boolean truth ? truth ? "1" : "0" : value.toString();
    if (type == 'T') {
      return text.isEmpty() ? "(empty)" : text.replaceAll("[^ -~]", "@");
    }
    BigDecimal number =
        value instanceof Double exact
            ? new BigDecimal(exact)
            : new BigDecimal(value instanceof String && !text.matches("-?[\\d.]+") ? "0" : text);
    return type == 'I'
        ? number.toBigInteger().toString()
        : number.setScale(3, RoundingMode.HALF_UP).toString();
  }

  private static String hash(List<String> values) {
    try {
      MessageDigest digest = MessageDigest.getInstance("MD5");
      values.forEach(value -> digest.update((value + "\n").getBytes(StandardCharsets.UTF_8)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
