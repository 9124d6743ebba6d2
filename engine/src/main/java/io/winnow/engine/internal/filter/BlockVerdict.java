package io.winnow.engine.internal.filter;

/** Which of a block's rows pass, as far as its statistics tell. */
enum BlockVerdict {
  NONE,
  SOME,
  ALL
}
