/** What analysts ask beyond filters. */
@NullMarked
package io.winnow.benchmarks.everyday;

import org.jspecify.annotations.NullMarked;
