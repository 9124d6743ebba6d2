/** How a query fails or is stopped: errors for users, SQLStates and cancelling. */
@NullMarked
package io.winnow.core.internal.error;

import org.jspecify.annotations.NullMarked;
