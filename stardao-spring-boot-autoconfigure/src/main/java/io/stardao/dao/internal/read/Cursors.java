package io.stardao.dao.internal.read;

import io.stardao.dao.DaoContext;
import io.stardao.exception.DataValidationException;
import io.stardao.message.internal.MessageKey;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Opaque, URL-safe cursors. One holds a position as strings, and a checksum that ties it to its
 * query. The checksum catches damage and mix-ups. Only with the context's secret is a cursor also
 * unreadable and unforgeable, so a store must treat the position as data from a client.
 */
public final class Cursors {
  private static final int FORMAT = 1;
  private static final int OVERHEAD = 1 + Integer.BYTES;

  private Cursors() {}

  /** {@code scope} names the table and the order that the position is in. */
  public static String encode(DaoContext context, String scope, List<String> position) {
    List<byte[]> parts =
        position.stream().map(part -> part.getBytes(StandardCharsets.UTF_8)).toList();
    ByteBuffer bytes =
        ByteBuffer.allocate(
                OVERHEAD + parts.stream().mapToInt(part -> Integer.BYTES + part.length).sum())
            .put((byte) FORMAT);
    parts.forEach(part -> bytes.putInt(part.length).put(part));
    byte[] plain = bytes.putInt(checksum(scope, bytes.array())).array();
    return text(
        context
            .getCursorSecret()
            .map(secret -> CursorCipher.seal(secret, scope, plain))
            .orElse(plain));
  }

  /**
   * Returns what {@code parser} makes of the position in {@code cursor}. Whatever it throws, and
   * whatever it leaves unread, makes the cursor invalid.
   */
  public static <T> T decode(
      DaoContext context, String scope, String cursor, Function<Iterator<String>, T> parser) {
    try {
      byte[] sent = Base64.getUrlDecoder().decode(cursor);
      byte[] all =
          context
              .getCursorSecret()
              .map(secret -> CursorCipher.open(secret, scope, sent))
              .orElse(sent);
      ByteBuffer bytes = ByteBuffer.wrap(all);
      // Base64 ignores the spare bits of its last character, so compare the text too.
      if (bytes.get() != FORMAT
          || bytes.getInt(all.length - Integer.BYTES) != checksum(scope, all)
          || !text(sent).equals(cursor)) {
        throw invalid(null);
      }
      bytes.limit(all.length - Integer.BYTES);
      List<String> position = new ArrayList<>();
      while (bytes.hasRemaining()) {
        int length = bytes.getInt();
        position.add(new String(all, bytes.position(), length, StandardCharsets.UTF_8));
        bytes.position(bytes.position() + length);
      }
      Iterator<String> parts = position.iterator();
      T parsed = parser.apply(parts);
      if (parts.hasNext()) {
        throw invalid(null);
      }
      return parsed;
    } catch (RuntimeException e) {
      throw invalid(e);
    }
  }

  /**
   * Returns null for the empty text that a query string such as {@code ?cursor=} gives, else {@code
   * cursor}.
   */
  public static @Nullable String orNull(@Nullable String cursor) {
    return cursor == null || cursor.isEmpty() ? null : cursor;
  }

  public static DataValidationException invalid(@Nullable Throwable cause) {
    return MessageKey.DAMAGED_CURSOR.refusal("cursor", cause);
  }

  private static String text(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  private static int checksum(String scope, byte[] cursor) {
    CRC32 crc = new CRC32();
    crc.update(scope.getBytes(StandardCharsets.UTF_8));
    crc.update(cursor, 0, cursor.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
