/** Small programs that embed Winnow. */
@NullMarked
package io.winnow.examples;

import org.jspecify.annotations.NullMarked;
