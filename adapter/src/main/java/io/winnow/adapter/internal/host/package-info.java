/** Winnow inside a host's planner: what may move into the engine, and how its rows come back. */
@NullMarked
package io.winnow.adapter.internal.host;

import org.jspecify.annotations.NullMarked;
