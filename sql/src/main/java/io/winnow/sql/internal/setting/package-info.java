/** A session's run-time parameters, as SET, SHOW and current_setting know them. */
@NullMarked
package io.winnow.sql.internal.setting;

import org.jspecify.annotations.NullMarked;
