/** The state of each aggregate function, for many groups at once. */
@NullMarked
package io.winnow.engine.internal.function.aggregate;

import org.jspecify.annotations.NullMarked;
