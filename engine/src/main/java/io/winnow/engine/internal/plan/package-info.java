/** The plans that the engine runs, and the settings that they run under. */
@NullMarked
package io.winnow.engine.internal.plan;

import org.jspecify.annotations.NullMarked;
