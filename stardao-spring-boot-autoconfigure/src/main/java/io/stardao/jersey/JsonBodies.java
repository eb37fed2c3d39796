package io.stardao.jersey;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectReader;
import io.stardao.update.internal.BodyReader;
import jakarta.ws.rs.NotSupportedException;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads one whole JSON body strictly, in the charset that it declares or shows. */
final class JsonBodies {
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private JsonBodies() {}

  static Object read(ObjectReader reader, InputStream body, MediaType mediaType)
      throws IOException {
    byte[] bytes = body.readAllBytes();
    String subtype = mediaType.getSubtype().toLowerCase(Locale.ROOT);
    // A request without a body often has no media type either, and gets the usual 400.
    if (bytes.length > 0 && !subtype.equals("json") && !subtype.endsWith("+json")) {
      throw new NotSupportedException();
    }
    Charset charset = charsetOf(mediaType);
    try (JsonParser parser = reader.createParser(decode(bytes, charset))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw BodyReader.notAnObject();
      }
      Object value = reader.readValue(parser);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "Content after the object");
      }
      return value;
    } catch (IOException e) {
      if (Jackson2BodyDeserializer.isMalformed(e)) {
        throw Jackson2BodyDeserializer.malformed(e);
      }
      throw e;
    }
  }

  /** Jackson's own decoding would turn bad UTF-16 into replacement characters, which get stored. */
  private static String decode(byte[] bytes, @Nullable Charset declared)
      throws CharacterCodingException {
    // Clients often declare UTF-8 or UTF-16 out of habit, and the first bytes tell these apart.
    Charset charset =
        declared == null || declared.name().startsWith("UTF-") ? unicodeFormOf(bytes) : declared;
    String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    return text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text;
  }

  /** JSON starts with a byte order mark or an ASCII character, so the zero bytes give it away. */
  private static Charset unicodeFormOf(byte[] bytes) {
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 || bytes[0] == (byte) 0xFE) {
      return bytes[1] == 0 ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
    }
    if (bytes[1] == 0 || bytes[0] == (byte) 0xFF) {
      return bytes[2] == 0 && bytes[3] == 0
          ? Charset.forName("UTF-32LE")
          : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private static @Nullable Charset charsetOf(MediaType mediaType) {
    String name = mediaType.getParameters().get(MediaType.CHARSET_PARAMETER);
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new NotSupportedException(unknown);
    }
  }
}
