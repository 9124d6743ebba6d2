/** The bytes of one version of a file, in any file system. */
@NullMarked
package io.winnow.store.internal.io;

import org.jspecify.annotations.NullMarked;
