package io.winnow.engine.internal.memory;

import io.winnow.core.internal.io.SharedChannels;
import java.io.EOFException;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/**
 * A file that only this user can read, and that the system deletes when the JVM lets go of it, even
 * by being killed: on Unix it loses its name as soon as it is open. One thread writes at a time,
 * and any may read.
 */
public final class SpillFile implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  private final SpillSpace space;

  private final AsynchronousFileChannel channel;

  private final Cleaner.Cleanable closer;
  private long sizeBytes;

  SpillFile(Path directory, SpillSpace space) throws IOException {
    this.space = space;
    FileAttribute<?>[] owner =
        directory.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    AsynchronousFileChannel opened =
        SharedChannels.open(
            directory.resolve("winnow-" + UUID.randomUUID() + ".spill"),
            Set.of(
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE),
            owner);
    this.channel = opened;
    this.closer = CLEANER.register(this, () -> close(opened));
  }

  public long sizeBytes() {
    return sizeBytes;
  }

  public void append(byte[] bytes, int length) {
    try {
      space.claim(length);
      long start = sizeBytes;
      sizeBytes += length;
      for (ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length); rest.hasRemaining(); ) {
        SharedChannels.await(channel.write(rest, start + rest.position()));
      }
    } catch (IOException e) {
      throw space.failure("write", e);
    }
  }

  public byte[] read(long offset, int length) {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    try {
      while (buffer.hasRemaining()) {
        if (SharedChannels.await(channel.read(buffer, offset + buffer.position())) < 0) {
          throw new EOFException("the file has been cut short");
        }
      }
    } catch (IOException e) {
      throw space.failure("read its rows back", e);
    }
    return buffer.array();
  }

  @Override
  public void close() {
    closer.clean();
    space.release(sizeBytes);
    sizeBytes = 0;
  }

  private static void close(AsynchronousFileChannel channel) {
    try {
      channel.close();
    } catch (IOException e) {
      // Nobody wants what it held, and its descriptor is gone either way.
    }
  }
}
