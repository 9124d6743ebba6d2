/** The options of a connection, which are also the operands of a model's schema. */
@NullMarked
package io.winnow.adapter.internal.option;

import org.jspecify.annotations.NullMarked;
