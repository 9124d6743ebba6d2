package io.winnow.benchmarks.data;

import java.util.Locale;

/** The same tables as different programs write them. Winnow writes none of them. */
public enum Copy {
  ARROW_JAVA("Arrow Java"),
  POLARS("Polars"),
  POLARS_LZ4("Polars, LZ4"),
  POLARS_ZSTD("Polars, ZSTD"),
  PANDAS("pandas-like, LZ4"),
  STREAM("Stream of 1,000-row batches");

  private final String title;

  Copy(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Its name on the command line and on disk. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
