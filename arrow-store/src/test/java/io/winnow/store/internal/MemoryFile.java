package io.winnow.store.internal;

import io.winnow.core.internal.table.Table;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.HeapSource;
import io.winnow.store.internal.io.StoredFile;
import io.winnow.store.internal.scan.DataFile;
import io.winnow.store.internal.scan.FileTable;
import io.winnow.store.internal.scan.TableFile;
import io.winnow.store.internal.scan.TableSchema;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;

/** A file in a file system that is local, or that is not. It counts the bytes read. */
public final class MemoryFile implements StoredFile {
  public static final String NAME = "memory.arrow";

  private final HeapSource bytes;
  private final boolean isLocal;
  private final AtomicLong bytesRead = new AtomicLong();

  public MemoryFile(byte[] content, boolean isLocal) {
    this.bytes = new HeapSource(content, content.length);
    this.isLocal = isLocal;
  }

  public long bytesRead() {
    return bytesRead.get();
  }

  public TableFile read(ByteRange range) {
    return new TableFile(DataFile.read(this, range, UnaryOperator.identity()), List.of());
  }

  public Table table() {
    List<TableFile> files = List.of(read(ByteRange.ALL));
    return new FileTable("memory", TableSchema.of(files), files);
  }

  @Override
  public String describe() {
    return NAME;
  }

  @Override
  public ByteSource open() {
    return new ByteSource() {
      @Override
      public long sizeBytes() {
        return bytes.sizeBytes();
      }

      @Override
      public ByteBuffer read(long offset, int lengthBytes) {
        bytesRead.addAndGet(lengthBytes);
        return bytes.read(offset, lengthBytes);
      }

      @Override
      public boolean isLocal() {
        return isLocal;
      }
    };
  }
}
