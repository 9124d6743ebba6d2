/** Scalar expressions as data, and the interfaces of the code that computes them. */
@NullMarked
package io.winnow.engine.internal.expr;

import org.jspecify.annotations.NullMarked;
