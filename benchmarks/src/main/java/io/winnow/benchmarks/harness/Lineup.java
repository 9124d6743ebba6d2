package io.winnow.benchmarks.harness;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Contenders whose number depends on the options, and which close together. */
public final class Lineup<C extends Contender> implements AutoCloseable {
  private final List<C> contenders = new ArrayList<>();

  public C add(C contender) {
    contenders.add(contender);
    return contender;
  }

  public List<C> all() {
    return List.copyOf(contenders);
  }

  /** Those after another, which the lineup does not close. */
  public List<Contender> after(Contender first) {
    List<Contender> all = new ArrayList<>(List.of(first));
    all.addAll(contenders);
    return all;
  }

  @Override
  public void close() throws SQLException {
    for (Contender contender : contenders) {
      contender.close();
    }
  }
}
