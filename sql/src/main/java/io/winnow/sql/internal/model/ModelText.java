package io.winnow.sql.internal.model;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.TextFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A model's text, and where it came from.
 *
 * @param file null for a model that is given inline
 */
public record ModelText(String text, @Nullable Path file) {
  public static ModelText of(Path file) {
    try {
      return new ModelText(TextFiles.read(file), file);
    } catch (WinnowException e) {
      throw new WinnowException(SqlState.CANNOT_CONNECT, String.valueOf(e.getMessage()), e);
    }
  }

  /** Its name in errors, which must not quote a text that may hold a password. */
  String name() {
    return file == null ? "The inline model" : file.toString();
  }

  /** What its paths are relative to. */
  Path folder() {
    return file == null
        ? Path.of("").toAbsolutePath()
        : requireNonNull(file.toAbsolutePath().getParent());
  }

  /** The model as Calcite names it to a schema's factory. */
  String uri() {
    return file == null ? "inline:" + text : file.toAbsolutePath().toString();
  }
}
