package io.stardao.update.internal.json;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The encoding of some JSON, as its first bytes show it.
 *
 * @param charset what to decode it with
 * @param markLength how many bytes at its start are a byte-order mark
 */
public record JsonEncoding(Charset charset, int markLength) {
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  /** UTF-32LE's byte-order mark begins with UTF-16LE's, so the longer ones come first. */
  private static final List<Map.Entry<Charset, byte[]>> MARKS =
      Stream.of(
              UTF_32BE,
              UTF_32LE,
              StandardCharsets.UTF_16BE,
              StandardCharsets.UTF_16LE,
              StandardCharsets.UTF_8)
          .map(charset -> Map.entry(charset, "\uFEFF".getBytes(charset)))
          .toList();

  /**
   * Looks at up to four bytes. Clients often declare UTF-8 or UTF-16 out of habit, so {@code
   * declared} counts only if it is no form of Unicode and the bytes show none.
   */
  public static JsonEncoding of(byte[] start, @Nullable Charset declared) {
    for (Map.Entry<Charset, byte[]> mark : MARKS) {
      int length = mark.getValue().length;
      if (start.length >= length && Arrays.equals(start, 0, length, mark.getValue(), 0, length)) {
        return new JsonEncoding(mark.getKey(), length);
      }
    }
    return new JsonEncoding(unmarked(start, declared), 0);
  }

  /** JSON begins with an ASCII character, so its zero bytes show the width and the byte order. */
  private static Charset unmarked(byte[] start, @Nullable Charset declared) {
    if (isZero(start, 0)) {
      return isZero(start, 1) ? UTF_32BE : StandardCharsets.UTF_16BE;
    }
    if (isZero(start, 1)) {
      return isZero(start, 2) && isZero(start, 3) ? UTF_32LE : StandardCharsets.UTF_16LE;
    }
    return declared == null || declared.name().startsWith("UTF-")
        ? StandardCharsets.UTF_8
        : declared;
  }

  private static boolean isZero(byte[] bytes, int index) {
    return index < bytes.length && bytes[index] == 0;
  }
}
