package io.winnow.engine.internal.text;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A LIKE pattern that matches UTF-8 bytes, never in exponential time. Thread-safe. */
public final class LikePattern {
  /** Stands for {@code _}. No UTF-8 text holds this byte. */
  private static final byte ANY = (byte) 0xFF;

  private static final int NO_MATCH = -1;

  /** What lies between the {@code %} signs, so there is one more of these than of signs. */
  private final byte[][] segments;

  private LikePattern(byte[][] segments) {
    this.segments = segments;
  }

  /**
   * @param escape one character, or empty for none
   * @throws ValueException if the pattern or escape is malformed
   */
  public static LikePattern compile(String pattern, String escape) {
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw new ValueException(
          SqlState.INVALID_PATTERN,
          "The ESCAPE of LIKE is '" + escape + "'. Give one character, or '' for none.");
    }
    byte[] marker = escape.getBytes(StandardCharsets.UTF_8);
    byte[] bytes = pattern.getBytes(StandardCharsets.UTF_8);
    List<byte[]> segments = new ArrayList<>();
    // Each segment is gathered at the front, over bytes that have been read.
    int length = 0;
    boolean escaped = false;
    for (int at = 0; at < bytes.length; at++) {
      if (!escaped && marker.length > 0 && matchAt(marker, bytes, at, bytes.length) != NO_MATCH) {
        escaped = true;
        at += marker.length - 1;
      } else if (!escaped && bytes[at] == '%') {
        segments.add(Arrays.copyOf(bytes, length));
        length = 0;
      } else {
        bytes[length++] = !escaped && bytes[at] == '_' ? ANY : bytes[at];
        escaped = false;
      }
    }
    if (escaped) {
      throw new ValueException(
          SqlState.INVALID_PATTERN,
          "The LIKE pattern '"
              + pattern
              + "' ends with its escape character. Write that character twice to match it.");
    }
    segments.add(Arrays.copyOf(bytes, length));
    return new LikePattern(segments.toArray(new byte[0][]));
  }

  public boolean matches(byte[] text, int from, int to) {
    int start = matchAt(segments[0], text, from, to);
    if (start == NO_MATCH || segments.length == 1) {
      return start == to;
    }
    int end = matchBefore(segments[segments.length - 1], text, start, to);
    if (end == NO_MATCH) {
      return false;
    }
    // The leftmost place of each segment leaves the most room for the rest, so none is tried again.
    for (int s = 1; s < segments.length - 1 && start != NO_MATCH; s++) {
      start = find(segments[s], text, start, end);
    }
    return start != NO_MATCH;
  }

  /** The only text that matches, if the pattern has no wildcard; otherwise null. */
  public byte @Nullable [] literal() {
    return segments.length == 1 && split(segments[0]).size() == 1 ? segments[0] : null;
  }

  public Outline outline() {
    List<byte[]> parts = new ArrayList<>();
    for (byte[] segment : segments) {
      parts.addAll(split(segment));
    }
    if (parts.size() == 1) {
      return new Outline(parts.get(0), List.of(), new byte[0], false);
    }
    int last = parts.size() - 1;
    List<byte[]> middles = parts.subList(1, last).stream().filter(p -> p.length > 0).toList();
    return new Outline(parts.get(0), middles, parts.get(last), parts.size() == segments.length);
  }

  private static List<byte[]> split(byte[] segment) {
    List<byte[]> parts = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= segment.length; i++) {
      if (i == segment.length || segment[i] == ANY) {
        parts.add(Arrays.copyOfRange(segment, start, i));
        start = i + 1;
      }
    }
    return parts;
  }

  /** Where the leftmost occurrence ends. */
  private static int find(byte[] segment, byte[] text, int from, int to) {
    if (segment.length == 0) {
      return from;
    }
    byte first = segment[0];
    for (int start = from; start <= to - segment.length; start++) {
      if (first == ANY ? !isContinuation(text[start]) : text[start] == first) {
        int end = matchAt(segment, text, start, to);
        if (end != NO_MATCH) {
          return end;
        }
      }
    }
    return NO_MATCH;
  }

  /** Where the occurrence that starts at {@code from} ends. */
  private static int matchAt(byte[] segment, byte[] text, int from, int to) {
    int at = from;
    for (byte expected : segment) {
      if (at == to || (text[at++] != expected && expected != ANY)) {
        return NO_MATCH;
      }
      while (expected == ANY && at < to && isContinuation(text[at])) {
        at++;
      }
    }
    return at;
  }

  /** Where the occurrence that ends at {@code to} starts. */
  private static int matchBefore(byte[] segment, byte[] text, int from, int to) {
    int at = to;
    for (int i = segment.length - 1; i >= 0; i--) {
      if (at == from || (text[--at] != segment[i] && segment[i] != ANY)) {
        return NO_MATCH;
      }
      while (segment[i] == ANY && at > from && isContinuation(text[at])) {
        at--;
      }
    }
    return at;
  }

  private static boolean isContinuation(byte value) {
    return (value & 0xC0) == 0x80;
  }
}
