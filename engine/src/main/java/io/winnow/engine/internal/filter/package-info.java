/** Runs predicate trees on blocks: normalising, sampling, ordering and skipping. */
@NullMarked
package io.winnow.engine.internal.filter;

import org.jspecify.annotations.NullMarked;
