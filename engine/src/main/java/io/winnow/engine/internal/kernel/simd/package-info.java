/** The loops that run on SIMD registers, with and without the Vector API. */
@NullMarked
package io.winnow.engine.internal.kernel.simd;

import org.jspecify.annotations.NullMarked;
