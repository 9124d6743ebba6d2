/** Writes a result in each output format. */
@NullMarked
package io.winnow.cli.internal.format;

import org.jspecify.annotations.NullMarked;
