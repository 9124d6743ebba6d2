package io.winnow.test.postgres;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A line of a script, and the values for its parameters that a comment at its end gives. */
record BoundStatement(String sql, List<Object> values) {
  private static final Pattern VALUES = Pattern.compile("/\\*\\? (.*) \\*/$");

  static BoundStatement of(String line) {
    Matcher comment = VALUES.matcher(line);
    List<Object> values =
        comment.find()
            ? Stream.of(comment.group(1).split(" \\| ")).map(BoundStatement::value).toList()
            : List.of();
    return new BoundStatement(comment.replaceFirst(""), values);
  }

  private static Object value(String kindAndText) {
    String[] parts = kindAndText.split(":", 2);
    return switch (parts[0]) {
      case "null" -> null;
      case "bool" -> Boolean.valueOf(parts[1]);
      case "int" -> Integer.valueOf(parts[1]);
      case "long" -> Long.valueOf(parts[1]);
      case "dbl" -> Double.valueOf(parts[1]);
      case "dec" -> new BigDecimal(parts[1]);
      case "ts" -> LocalDateTime.parse(parts[1]);
      case "tstz" -> OffsetDateTime.parse(parts[1]);
      case "text" -> parts[1];
      default -> throw new IllegalArgumentException(kindAndText);
    };
  }
}
