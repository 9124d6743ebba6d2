package io.winnow.test;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The leak check can fail, for either way of holding a file. */
class LeaksTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeFile() throws IOException {
    assumeTrue(Leaks.canSee());
    file = Files.write(folder.resolve("bytes"), new byte[100]);
  }

  @Test
  void seesADescriptorUntilItIsClosed() throws IOException {
    FileChannel channel = FileChannel.open(file);
    try (channel) {
      assertSeen();
    }
    Leaks.assertNoneUnder(folder);
    assertThatThrownBy(() -> Leaks.assertHeld(file)).isInstanceOf(AssertionError.class);
  }

  @Test
  void seesAMappingWithoutADescriptor() throws IOException {
    ByteBuffer mapping;
    try (FileChannel channel = FileChannel.open(file)) {
      mapping = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
    }
    assertSeen();
    Reference.reachabilityFence(mapping);
  }

  private void assertSeen() throws IOException {
    Leaks.assertHeld(file);
    assertThatThrownBy(() -> Leaks.assertNoneUnder(folder))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("bytes");
  }
}
