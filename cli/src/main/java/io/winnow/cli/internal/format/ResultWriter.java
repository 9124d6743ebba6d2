package io.winnow.cli.internal.format;

import io.winnow.core.internal.column.VectorBlock;
import java.io.IOException;

/** Writes one result to a stream that it never closes. */
public interface ResultWriter {
  void write(VectorBlock block) throws IOException;

  /** Ends the output and flushes. After a failure it is not called, so a cut result looks cut. */
  void finish() throws IOException;
}
