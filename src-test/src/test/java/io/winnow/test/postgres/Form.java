package io.winnow.test.postgres;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A line of forms.txt, which describes its notation.
 *
 * @param type null if the form suits any type
 */
record Form(ValueType type, Precedence precedence, boolean needsDialect, String text) {
  private static final Map<String, List<Form>> SECTIONS = read();

  static List<Form> of(String section, ValueType type, boolean postgresDialect) {
    return SECTIONS.get(section).stream()
        .filter(form -> form.type == null ? type != ValueType.APPROXIMATE : form.type == type)
        .filter(form -> postgresDialect || !form.needsDialect)
        .toList();
  }

  private static Map<String, List<Form>> read() {
    Map<String, List<Form>> sections = new HashMap<>();
    List<Form> section = null;
    for (String line : Databases.resource("forms.txt").lines().toList()) {
      if (line.startsWith("[")) {
        section = new ArrayList<>();
        sections.put(line.substring(1, line.length() - 1), section);
      } else if (!line.isBlank() && !line.startsWith("#")) {
        String[] words = line.toUpperCase(Locale.ROOT).split(" ", 3);
        section.add(
            new Form(
                words[0].equals("T") ? null : ValueType.valueOf(words[0]),
                Precedence.valueOf(words[1].replace("*", "")),
                words[1].endsWith("*"),
                line.split(" ", 3)[2]));
      }
    }
    return sections;
  }
}
