/** SQL's types, their boxed values, and the one order of those values. */
@NullMarked
package io.winnow.core.internal.type;

import org.jspecify.annotations.NullMarked;
