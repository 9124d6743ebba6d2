/** Turns plan nodes into operators, and holds those that need no package of their own. */
@NullMarked
package io.winnow.engine.internal.operator;

import org.jspecify.annotations.NullMarked;
