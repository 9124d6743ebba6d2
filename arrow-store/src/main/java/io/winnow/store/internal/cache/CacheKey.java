package io.winnow.store.internal.cache;

import io.winnow.store.internal.io.FileStamp;
import java.nio.file.Path;

/**
 * One version of a file, as every connection names it.
 *
 * @param seenNanos when it was found, which tells the later of two versions whatever their times
 */
public record CacheKey(Path path, FileStamp stamp, long seenNanos) {}
