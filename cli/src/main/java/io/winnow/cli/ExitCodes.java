package io.winnow.cli;

import io.winnow.core.internal.error.SqlState;

/** The command's exit codes. */
final class ExitCodes {
  static final int OK = 0;
  static final int QUERY_FAILED = 1;
  static final int USAGE = 2;
  static final int FILE_PROBLEM = 3;
  static final int INTERNAL_ERROR = 70;
  static final int TIMED_OUT = 124;
  static final int INTERRUPTED = 130;
  static final int PIPE_CLOSED = 141;

  private ExitCodes() {}

  static int of(SqlState state) {
    return switch (state) {
      case CANNOT_CONNECT, IO_ERROR, DAMAGED_FILE -> FILE_PROBLEM;
      case TIMED_OUT -> TIMED_OUT;
      case CANCELLED -> INTERRUPTED;
      case INTERNAL_ERROR -> INTERNAL_ERROR;
      default -> QUERY_FAILED;
    };
  }
}
