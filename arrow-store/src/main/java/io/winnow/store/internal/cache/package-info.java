/** What is kept about a file between queries. */
@NullMarked
package io.winnow.store.internal.cache;

import org.jspecify.annotations.NullMarked;
