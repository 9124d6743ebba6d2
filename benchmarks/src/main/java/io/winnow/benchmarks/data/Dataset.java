package io.winnow.benchmarks.data;

import java.util.List;

/**
 * Tables that are queried together.
 *
 * @param name names the cached files, so it must say whatever decides the rows, except the seed
 */
public record Dataset(String name, List<TableData> tables) {
  public static Dataset of(String name, TableData... tables) {
    return new Dataset(name, List.of(tables));
  }
}
