/** {@code winnow serve} beside PostgreSQL, and beside the driver. */
@NullMarked
package io.winnow.benchmarks.server;

import org.jspecify.annotations.NullMarked;
