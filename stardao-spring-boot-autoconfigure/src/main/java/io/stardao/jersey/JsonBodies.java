package io.stardao.jersey;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectReader;
import io.stardao.exception.DataException;
import io.stardao.exception.DataValidationException;
import io.stardao.http.internal.RootNames;
import io.stardao.http.internal.ValidCreateBody;
import io.stardao.jackson2.internal.Jackson2BodyDeserializer;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.json.BodyReader;
import io.stardao.update.internal.json.JsonEncoding;
import jakarta.ws.rs.NotSupportedException;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads one whole JSON body strictly, in the charset that it declares or shows. */
final class JsonBodies {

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
    try (JsonParser parser = reader.createParser(underRootName(decode(bytes, charset), reader))) {
      boolean list = reader.getValueType().isCollectionLikeType();
      JsonToken first = parser.nextToken();
      // Under a root name a list is inside an object too.
      if (first
          != (list && !reader.getConfig().useRootWrapping()
              ? JsonToken.START_ARRAY
              : JsonToken.START_OBJECT)) {
        throw list ? ValidCreateBody.notAnArray() : BodyReader.notAnObject();
      }
      Object value = reader.readValue(parser);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "Content after the object");
      }
      return value;
    } catch (IOException e) {
      if (e instanceof JsonMappingException inList
          && !inList.getPath().isEmpty()
          && e.getCause() instanceof DataException ours) {
        throw ours instanceof DataValidationException invalid
            ? new DataValidationException(
                Messages.inElement(inList.getPath().get(0).getIndex(), invalid.getErrors()))
            : ours;
      }
      if (Jackson2BodyDeserializer.isMalformed(e)) {
        throw Jackson2BodyDeserializer.malformed(e);
      }
      throw e;
    }
  }

  private static String underRootName(String json, ObjectReader reader) {
    DeserializationConfig config = reader.getConfig();
    JavaType type = reader.getValueType();
    return config.useRootWrapping() && !type.isCollectionLikeType()
        ? RootNames.rename(
            json,
            type.getRawClass(),
            type.containedTypeOrUnknown(0).getRawClass(),
            named -> config.findRootName(named).getSimpleName())
        : json;
  }

  /** Jackson's own decoding would turn bad UTF-16 into replacement characters, which get stored. */
  private static String decode(byte[] bytes, @Nullable Charset declared)
      throws CharacterCodingException {
    JsonEncoding encoding = JsonEncoding.of(bytes, declared);
    return encoding
        .charset()
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes).position(encoding.markLength()))
        .toString();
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
