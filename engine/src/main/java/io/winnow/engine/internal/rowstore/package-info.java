/** The partitioned, paged store in which operators hold rows, in memory or on disk. */
@NullMarked
package io.winnow.engine.internal.rowstore;

import org.jspecify.annotations.NullMarked;
