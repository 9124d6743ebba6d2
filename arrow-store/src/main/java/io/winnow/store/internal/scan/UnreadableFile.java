package io.winnow.store.internal.scan;

import io.winnow.core.internal.error.WinnowException;
import java.util.List;

/** A file of a table whose metadata cannot be read. It fails each query that does not prune it. */
public record UnreadableFile(String name, List<FolderKey> keys, WinnowException failure) {}
