/** PostgreSQL's templates for writing and reading numbers, dates and times. */
@NullMarked
package io.winnow.engine.internal.text.template;

import org.jspecify.annotations.NullMarked;
