/** Runs pipelines of operators on the shared threads, in order. */
@NullMarked
package io.winnow.engine.internal.runtime;

import org.jspecify.annotations.NullMarked;
