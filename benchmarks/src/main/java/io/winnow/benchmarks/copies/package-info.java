/** Runs one workload on each writer's copy of its files, with the cache hot and with it off. */
@NullMarked
package io.winnow.benchmarks.copies;

import org.jspecify.annotations.NullMarked;
