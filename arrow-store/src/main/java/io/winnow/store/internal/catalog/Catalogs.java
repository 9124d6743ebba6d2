package io.winnow.store.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.text.Accents;
import io.winnow.store.internal.io.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Opens folders and files as catalogs. */
public final class Catalogs {
  private Catalogs() {}

  /**
   * A folder of tables, one file whatever its extension, or a glob. Throws if the path is missing.
   */
  public static Catalog open(Path path) {
    return open(path, OptionalLong.empty());
  }

  /**
   * The same, with a bound for the JVM's cache of blocks that holds until the catalog is closed.
   * With 0 it uses no cache.
   */
  public static Catalog open(Path path, OptionalLong cacheBytes) {
    Path absolute = Accents.asStored(path.toAbsolutePath());
    try {
      Path base = beforeWildcard(absolute);
      if (base != null) {
        return openGlob(absolute, base, cacheBytes);
      }
      absolute = withoutDots(absolute);
      BasicFileAttributes attributes = Files.readAttributes(absolute, BasicFileAttributes.class);
      if (attributes.isOther()) {
        throw new WinnowException(
            SqlState.CANNOT_CONNECT,
            absolute + " is a pipe or a device. Save its data to a file, and name that.");
      }
      return new PathCatalog(
          absolute, attributes.isDirectory() ? null : FolderListing.ofFile(absolute), cacheBytes);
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

  /** "." and ".." give a table no name, but only the file system may resolve them. */
  private static Path withoutDots(Path path) throws IOException {
    return !path.equals(path.normalize()) && Files.exists(path)
        ? path.toRealPath(LinkOption.NOFOLLOW_LINKS)
        : path;
  }

  /** Null unless the path is a glob. A name that exists is taken as it is, whatever its signs. */
  private static @Nullable Path beforeWildcard(Path absolute) {
    Path folder = requireNonNull(absolute.getRoot());
    for (Path name : absolute) {
      if (Glob.hasWildcard(name.toString()) && !Files.exists(folder.resolve(name))) {
        return folder;
      }
      folder = folder.resolve(name);
    }
    return null;
  }

  private static Catalog openGlob(Path pattern, Path base, OptionalLong cacheBytes)
      throws IOException {
    Glob glob = Glob.of(pattern.subpath(base.getNameCount(), pattern.getNameCount()));
    String problem = pattern + " does not exist, and as a pattern it ";
    try {
      glob.compile(base);
    } catch (PatternSyntaxException e) {
      throw new WinnowException(
          SqlState.CANNOT_CONNECT, problem + "is not valid: " + e.getDescription() + ".", e);
    }
    FolderListing listing = FolderListing.ofGlob(withoutDots(base), glob);
    if (!Files.isDirectory(base) || listing.tableNames().isEmpty()) {
      List<LeftOutFile> leftOut = listing.leftOutFiles();
      throw new WinnowException(
          SqlState.CANNOT_CONNECT,
          problem
              + "matches no Arrow file. "
              + (leftOut.isEmpty()
                  ? "Name an Arrow file, or a folder of them."
                  : leftOut.get(0).message()));
    }
    return new PathCatalog(pattern, listing, cacheBytes);
  }
}
