/** Result sets, and the objects that they give. */
@NullMarked
package io.winnow.jdbc.internal.result;

import org.jspecify.annotations.NullMarked;
