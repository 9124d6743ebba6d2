/** Runs a plan, and reports what its operators did. */
@NullMarked
package io.winnow.engine.internal;

import org.jspecify.annotations.NullMarked;
