package io.winnow.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws speed-ups over DuckDB as bars. */
public final class Chart {
  /** Ends the label of a bar that is drawn under the one with the rest of that label. */
  public static final String CACHE_OFF = ", cache off";

  private static final int WIDTH = 800;
  private static final int LABEL_WIDTH = 300;
  private static final int BARS_WIDTH = 440;
  private static final int TOP = 72;
  private static final int ROW_HEIGHT = 34;
  private static final int BAR_HEIGHT = 13;
  private static final String HOT_COLOUR = "#2b6cb0";
  private static final String CACHE_OFF_COLOUR = "#a9c7e8";

  private Chart() {}

  /**
   * Writes {@code speed-up.svg} in the folder. The figures are kept beside it, so that a run of
   * some suites redraws their bars and keeps the others.
   */
  public static Path update(Path folder, Map<String, Double> speedUps) throws IOException {
    Path figures = Files.createDirectories(folder).resolve("speed-up.tsv");
    Map<String, Double> all = new LinkedHashMap<>();
    if (Files.exists(figures)) {
      for (String line : Files.readAllLines(figures)) {
        int tab = line.indexOf('\t');
        all.put(line.substring(0, tab), Double.valueOf(line.substring(tab + 1)));
      }
    }
    all.putAll(speedUps);
    Files.write(
        figures, all.entrySet().stream().map(e -> e.getKey() + "\t" + e.getValue()).toList());
    return Files.writeString(folder.resolve("speed-up.svg"), draw(all));
  }

  private static String draw(Map<String, Double> speedUps) {
    double pixelsPerUnit = BARS_WIDTH / Math.max(1, Collections.max(speedUps.values()));
    List<String> rows =
        speedUps.keySet().stream().map(key -> key.replace(CACHE_OFF, "")).distinct().toList();
    int bottom = TOP + ROW_HEIGHT * rows.size();
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' role='img'"
                + " font-family='sans-serif' font-size='13' fill='#1f2328'>",
            WIDTH, bottom + 34));
    svg.append(format("<rect width='100%%' height='100%%' fill='white'/>"));
    svg.append(text(16, 28, "start", "Winnow's speed as a multiple of DuckDB's (geometric mean)"));
    svg.append(bar(LABEL_WIDTH, 40, 24, HOT_COLOUR))
        .append(text(LABEL_WIDTH + 30, 51, "start", "hot"));
    svg.append(bar(LABEL_WIDTH + 80, 40, 24, CACHE_OFF_COLOUR));
    svg.append(text(LABEL_WIDTH + 110, 51, "start", "cache off"));
    speedUps.forEach(
        (key, speedUp) -> {
          boolean isOff = key.endsWith(CACHE_OFF);
          int y =
              TOP
                  + ROW_HEIGHT * rows.indexOf(key.replace(CACHE_OFF, ""))
                  + (isOff ? BAR_HEIGHT : 0);
          double width = speedUp * pixelsPerUnit;
          svg.append(bar(LABEL_WIDTH, y, width, isOff ? CACHE_OFF_COLOUR : HOT_COLOUR));
          double labelX = LABEL_WIDTH + Math.max(width, pixelsPerUnit) + 6;
          svg.append(text(labelX, y + BAR_HEIGHT - 2, "start", Figures.times(speedUp)));
        });
    for (int row = 0; row < rows.size(); row++) {
      svg.append(
          text(LABEL_WIDTH - 10, TOP + ROW_HEIGHT * row + BAR_HEIGHT + 2, "end", rows.get(row)));
    }
    double parity = LABEL_WIDTH + pixelsPerUnit;
    svg.append(
        format(
            "<path d='M%.1f %dV%d' stroke='#1f2328' stroke-dasharray='4 3'/>",
            parity, TOP - 6, bottom));
    return svg.append(text(parity, bottom + 18, "middle", "DuckDB")).append("</svg>\n").toString();
  }

  private static String bar(int x, int y, double width, String colour) {
    return format(
        "<rect x='%d' y='%d' width='%.1f' height='%d' fill='%s'/>",
        x, y, width, BAR_HEIGHT, colour);
  }

  private static String text(double x, int y, String anchor, String content) {
    String escaped = content.replace("&", "&amp;").replace("<", "&lt;");
    return format("<text x='%.1f' y='%d' text-anchor='%s'>%s</text>", x, y, anchor, escaped);
  }

  private static String format(String element, Object... values) {
    return new java.util.Formatter(Locale.ROOT).format(element, values) + "\n";
  }
}
