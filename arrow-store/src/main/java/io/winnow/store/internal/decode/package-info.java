/** Turns the buffers of a batch into columns, with a class for each of Arrow's layouts. */
@NullMarked
package io.winnow.store.internal.decode;

import org.jspecify.annotations.NullMarked;
