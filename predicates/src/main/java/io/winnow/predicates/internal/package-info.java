/** Orders leaves and runs BestD/Update, over any kind of row set. */
@NullMarked
package io.winnow.predicates.internal;

import org.jspecify.annotations.NullMarked;
