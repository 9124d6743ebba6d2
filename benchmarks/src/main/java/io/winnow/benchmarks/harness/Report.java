package io.winnow.benchmarks.harness;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints results as Markdown, and collects the headline figures for the chart. */
public final class Report {
  private final PrintStream out;
  private final boolean detailed;
  private final Map<String, Double> headlines = new LinkedHashMap<>();

  /** A detailed report also has the time of each query. */
  public Report(PrintStream out, boolean detailed) {
    this.out = out;
    this.detailed = detailed;
  }

  public void heading(String title) {
    out.println("### " + title + "\n");
  }

  public void paragraph(String text) {
    out.println(text + "\n");
  }

  public void table(List<String> header, List<? extends List<String>> rows) {
    printRow(header);
    printRow(Collections.nCopies(header.size(), "---"));
    rows.forEach(this::printRow);
    out.println();
  }

  private void printRow(List<String> cells) {
    out.println(
        cells.stream()
            .map(c -> c.replace("|", "\\|"))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Each contender's geometric mean, and its speed-up over the baseline at worst and best. */
  public void summary(Race race, Contender baseline) {
    List<List<String>> rows = new ArrayList<>();
    for (Contender contender : race.contenders()) {
      double[] speedUps = race.speedUps(contender, baseline);
      int worst = 0;
      for (int q = 1; q < speedUps.length; q++) {
        worst = speedUps[q] < speedUps[worst] ? q : worst;
      }
      String mean = Figures.millis(race.meanMillis(contender));
      rows.add(
          contender.equals(baseline)
              ? List.of(contender.name(), mean, "", "", "")
              : List.of(
                  contender.name(),
                  mean,
                  Figures.times(race.speedUp(contender, baseline)),
                  Figures.times(speedUps[worst]) + " (" + race.queries().get(worst).label() + ")",
                  Figures.times(Arrays.stream(speedUps).max().orElseThrow())));
    }
    table(List.of("", "Geometric mean", "Speed-up", "Worst query", "Best query"), rows);
    if (detailed) {
      eachQuery(race, true);
    }
  }

  /** A row of times for each query. */
  public void eachQuery(Race race, boolean withSql) {
    eachQuery(
        race,
        withSql ? "SQL" : null,
        q -> "`" + race.queries().get(q).sql().replaceAll("\\s+", " ") + "`");
  }

  /** The same, with one contender's speed-up on it. */
  public void speedUps(Race race, Contender contender, Contender baseline) {
    double[] speedUps = race.speedUps(contender, baseline);
    eachQuery(race, "Speed-up", q -> Figures.times(speedUps[q]));
  }

  private void eachQuery(Race race, @Nullable String lastTitle, IntFunction<String> lastCell) {
    List<String> header = new ArrayList<>(List.of("Query"));
    race.contenders().forEach(contender -> header.add(contender.name()));
    List<List<String>> rows = new ArrayList<>();
    for (int q = 0; q < race.queries().size(); q++) {
      List<String> row = new ArrayList<>(List.of(race.queries().get(q).label()));
      for (Contender contender : race.contenders()) {
        row.add(Figures.millis(race.millis(contender)[q]));
      }
      if (lastTitle != null) {
        row.add(lastCell.apply(q));
      }
      rows.add(row);
    }
    if (lastTitle != null) {
      header.add(lastTitle);
    }
    table(header, rows);
  }

  /** Times in the order in which they were taken, if the report is detailed. */
  public void series(String title, double[] millis) {
    if (detailed) {
      paragraph(
          Arrays.stream(millis)
              .mapToObj(Figures::number)
              .collect(Collectors.joining(" ", title + ", in ms: ", "")));
    }
  }

  /** Adds a speed-up over DuckDB to the chart. */
  public void headline(String label, double speedUp) {
    headlines.put(label, speedUp);
  }

  public Map<String, Double> headlines() {
    return Collections.unmodifiableMap(headlines);
  }
}
