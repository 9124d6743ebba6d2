package io.winnow.cli;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes a file so that it appears, or replaces an older one, only if all went well. */
final class OutputFile {
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  static void write(Path path, Content content) {
    try {
      if (Files.isDirectory(path)) {
        throw cannotWrite(path, "it is a folder", null);
      } else if (Files.isRegularFile(path)) {
        replace(path.toRealPath(), content);
      } else if (Files.exists(path)) {
        // A device or a pipe has nothing to lose, and must not be replaced by a file.
        fill(path, content);
      } else {
        replace(path, content);
      }
    } catch (NoSuchFileException e) {
      throw cannotWrite(path, "its folder does not exist", e);
    } catch (AccessDeniedException e) {
      throw cannotWrite(path, "permission is denied", e);
    } catch (IOException e) {
      throw cannotWrite(path, e.getMessage(), e);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    // It is hidden, so that a query of this folder does not take it for a table.
    Path draft = target.resolveSibling(".winnow-" + UUID.randomUUID() + ".tmp");
    try {
      Files.createFile(draft).toFile().deleteOnExit();
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (exists && old != null) {
        Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
      }
      fill(draft, content);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(Path file, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.writeTo(out);
    }
  }

  private static WinnowException cannotWrite(
      Path path, @Nullable String reason, @Nullable IOException cause) {
    return new WinnowException(
        SqlState.IO_ERROR, "Cannot write " + path + ": " + reason + ".", cause);
  }
}
