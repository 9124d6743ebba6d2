/** Turns sub-queries into joins. */
@NullMarked
package io.winnow.planner.internal.decorrelate;

import org.jspecify.annotations.NullMarked;
