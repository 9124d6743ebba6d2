/** Finds the tables at a local path, and keeps them up to date. */
@NullMarked
package io.winnow.store.internal.catalog;

import org.jspecify.annotations.NullMarked;
