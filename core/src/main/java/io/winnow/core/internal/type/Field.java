package io.winnow.core.internal.type;

/** A column, or a part of a nested type. */
public record Field(String name, DataType type, boolean nullable) {}
