package io.winnow.store.internal.catalog;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.text.Accents;
import io.winnow.store.internal.io.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.OptionalLong;

/** Opens folders and files as catalogs. */
public final class Catalogs {
  private Catalogs() {}

  /** A folder of tables, or one file whatever its extension. Throws if the path is missing. */
  public static Catalog open(Path path) {
    return open(path, OptionalLong.empty());
  }

  /**
   * The same, with a bound for the JVM's cache of blocks that holds until the catalog is closed.
   * With 0 it uses no cache.
   */
  public static Catalog open(Path path, OptionalLong cacheBytes) {
    Path absolute = Accents.asStored(path.toAbsolutePath());
    // "." and ".." give a partitioned table no name, but only the file system may resolve them.
    try {
      if (!absolute.equals(absolute.normalize()) && Files.exists(absolute)) {
        absolute = absolute.toRealPath(LinkOption.NOFOLLOW_LINKS);
      }
      BasicFileAttributes attributes = Files.readAttributes(absolute, BasicFileAttributes.class);
      if (attributes.isOther()) {
        throw new WinnowException(
            SqlState.CANNOT_CONNECT,
            absolute + " is a pipe or a device. Save its data to a file, and name that.");
      }
      return new PathCatalog(absolute, attributes.isDirectory(), cacheBytes);
    } catch (NoSuchFileException e) {
      throw new WinnowException(
          SqlState.CANNOT_CONNECT,
          absolute + " does not exist. Name an Arrow file, or a folder of them.",
          e);
    } catch (IOException e) {
      Place place = absolute::toString;
      throw place.unreadable(e);
    }
  }
}
