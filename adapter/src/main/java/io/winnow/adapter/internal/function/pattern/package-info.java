/** PostgreSQL's templates for writing and reading numbers, dates and times. */
@org.jspecify.annotations.NullMarked
package io.winnow.adapter.internal.function.pattern;
