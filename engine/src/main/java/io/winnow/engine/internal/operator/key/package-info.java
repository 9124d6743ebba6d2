/** Hashes, compares and numbers the keys of groups, joins and sorts. */
@NullMarked
package io.winnow.engine.internal.operator.key;

import org.jspecify.annotations.NullMarked;
