/** Many connections for minutes, watched for leaks. */
@NullMarked
package io.winnow.benchmarks.soak;

import org.jspecify.annotations.NullMarked;
