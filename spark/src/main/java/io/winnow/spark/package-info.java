/** The Spark data source. Packages under {@code internal} are no API. */
@NullMarked
package io.winnow.spark;

import org.jspecify.annotations.NullMarked;
