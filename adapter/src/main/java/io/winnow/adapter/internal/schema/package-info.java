/** Winnow's folders and files as Calcite's schemas and tables. */
@NullMarked
package io.winnow.adapter.internal.schema;

import org.jspecify.annotations.NullMarked;
