package io.winnow.store.internal.catalog;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.winnow.core.internal.error.SqlState;
import io.winnow.store.internal.io.Place;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which files of one folder are data. Hugging Face keeps other versions of a dataset's rows beside
 * them, and lists the true files in {@code state.json}.
 */
public final class FolderRules {
  private static final String STATE = "state.json";
  private static final String LIST_KEY = "_data_files";
  private static final Pattern CACHE_FILE = Pattern.compile("cache-[0-9a-f]{8,}(_\\w+)?\\.arrow");

  /** No dataset's state is larger, so a reader may stop here. */
  public static final int MAX_STATE_BYTES = 16 << 20;

  private final Place folder;
  private final boolean hasCacheFiles;
  private final @Nullable Set<String> listed;
  private final @Nullable String problem;

  /** Reads a file of the folder. */
  public interface FileReader {
    byte[] read(String name) throws IOException;
  }

  private FolderRules(
      Place folder, boolean hasCacheFiles, @Nullable Set<String> listed, @Nullable String problem) {
    this.folder = folder;
    this.hasCacheFiles = hasCacheFiles;
    this.listed = listed;
    this.problem = problem;
  }

  /** For a folder that has entries of these names. */
  public static FolderRules of(Place folder, Set<String> names, FileReader reader) {
    boolean hasInfo = names.contains("dataset_info.json");
    if (!names.contains(STATE) || names.stream().noneMatch(FileNames::hasArrowExtension)) {
      return new FolderRules(folder, hasInfo, null, null);
    }
    byte[] state = {};
    try {
      state = reader.read(STATE);
      Set<String> listed = listedFiles(state);
      String problem =
          listed == null
              ? null
              : listed.stream()
                  .filter(name -> !names.contains(name))
                  .findFirst()
                  .map(name -> "lists " + name + ", which is missing")
                  .orElse(null);
      return new FolderRules(folder, hasInfo || listed != null, listed, problem);
    } catch (IOException e) {
      // Other programs have files of this name too.
      boolean isDataset =
          hasInfo || new String(state, StandardCharsets.ISO_8859_1).contains(LIST_KEY);
      String cause =
          e instanceof JsonProcessingException ? "is not valid JSON" : "cannot be read (" + e + ")";
      return new FolderRules(
          folder, isDataset, isDataset ? Set.of() : null, isDataset ? cause : null);
    }
  }

  private static @Nullable Set<String> listedFiles(byte[] state) throws IOException {
    Set<String> listed = null;
    try (JsonParser parser = new JsonFactory().createParser(state)) {
      while (parser.nextToken() != null) {
        JsonPointer place = parser.getParsingContext().pathAsPointer();
        if (!place.matchesProperty(LIST_KEY)) {
          continue;
        }
        listed = listed == null ? new LinkedHashSet<>() : listed;
        if (parser.hasToken(JsonToken.VALUE_STRING) && "filename".equals(parser.currentName())) {
          listed.add(parser.getText());
        }
      }
    }
    return listed;
  }

  /** Throws if the folder is a dataset whose files cannot all be found. */
  public void checkComplete() {
    if (problem != null) {
      throw folder.error(
          SqlState.DAMAGED_FILE, "its %s %s. Save or download the dataset again.", STATE, problem);
    }
  }

  boolean isDataset() {
    return listed != null;
  }

  boolean isCacheFile(String name) {
    return hasCacheFiles
        && CACHE_FILE.matcher(name).matches()
        && (listed == null || !listed.contains(name));
  }

  /**
   * @param isAskedFor as {@link FileNames#isAskedFor} says of a pattern, if there is one
   */
  public boolean isData(String name, boolean isAskedFor) {
    if (listed != null) {
      return listed.contains(name);
    }
    return FileNames.hasArrowExtension(name)
        ? !isCacheFile(name)
        : isAskedFor && FileNames.remedy(name, true) == null;
  }

  /** For a file that is not data: why, if it looks like data; otherwise null. */
  public @Nullable String whyLeftOut(String name) {
    if (!FileNames.hasArrowExtension(name)) {
      return FileNames.remedy(name, false);
    }
    return listed == null || isCacheFile(name)
        ? null
        : STATE + " does not list it. Move it to another folder to read it";
  }
}
