/** Reads and checks the metadata of IPC files, IPC streams and Feather V1. */
@NullMarked
package io.winnow.store.internal.format;

import org.jspecify.annotations.NullMarked;
