/** Matches the columns of files whose schemas differ, and finds their common types. */
@NullMarked
package io.winnow.core.internal.drift;

import org.jspecify.annotations.NullMarked;
