package io.winnow.store.internal.codec;

import java.io.File;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * Loads the libraries that wrap native decoders.
 *
 * <p>Native code is bound to the names of its classes, so the all-in-one jar cannot rename those as
 * it does all others. It carries each library's jar whole instead, and loads it apart from the
 * host's classes. Without that jar, the library is taken from the class path.
 */
final class NativeLibraries {
  private static final int FIRST_JAVA_THAT_WARNS = 24;

  private NativeLibraries() {}

  /** Makes a decoder from the classes of a library. */
  interface Binder<T> {
    T bind(ClassLoader library) throws Throwable;
  }

  /** Null if the library cannot be loaded here, or only with a warning. */
  static <T> @Nullable T load(String jarName, Binder<T> binder) {
    try (InputStream jar = NativeLibraries.class.getResourceAsStream(jarName)) {
      if (!isAllowedSilently()) {
        return null;
      }
      return jar == null
          ? binder.bind(NativeLibraries.class.getClassLoader())
          : loadApart(jar, binder);
    } catch (Throwable unavailable) {
      // Another processor, or a temporary folder that is full or forbids running code.
      return null;
    }
  }

  /** The name in parts, or the all-in-one jar would rename it too. */
  static Class<?> find(ClassLoader library, String... name) throws ClassNotFoundException {
    return Class.forName(String.join(".", name), true, library);
  }

  /** For what a handle throws, whose method declares no checked exception. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown);
  }

  private static boolean isAllowedSilently() throws ReflectiveOperationException {
    return Runtime.version().feature() < FIRST_JAVA_THAT_WARNS
        || (Boolean)
            Module.class
                .getMethod("isNativeAccessEnabled")
                .invoke(ClassLoader.getSystemClassLoader().getUnnamedModule());
  }

  /** The loader keeps the copy open, and reads from it after it has lost its name. */
  private static <T> T loadApart(InputStream jar, Binder<T> binder) throws Throwable {
    File copy = Files.createTempFile("winnow-", ".jar").toFile();
    try {
      try (OutputStream output = new FileOutputStream(copy)) {
        jar.transferTo(output);
      }
      URL[] urls = {copy.toURI().toURL()};
      return binder.bind(new URLClassLoader(urls, ClassLoader.getPlatformClassLoader()));
    } finally {
      if (!copy.delete()) {
        copy.deleteOnExit();
      }
    }
  }
}
