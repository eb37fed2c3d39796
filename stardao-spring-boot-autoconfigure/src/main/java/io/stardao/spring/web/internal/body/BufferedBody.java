package io.stardao.spring.web.internal.body;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.stardao.exception.BodyTooLargeException;
import io.stardao.message.internal.MessageKey;
import io.stardao.update.internal.json.JsonEncoding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpMessage;
import org.springframework.http.MediaType;

/** A request body that is known to be within the size limit. */
final class BufferedBody implements HttpInputMessage {

  private final HttpHeaders headers;
  private final byte[] bytes;

  private BufferedBody(HttpHeaders headers, byte[] bytes) {
    this.headers = headers;
    this.bytes = bytes;
  }

  /** Reads at most one byte past the limit, and nothing if the declared length is over it. */
  static BufferedBody read(HttpInputMessage message, int maxBytes) throws IOException {
    if (message.getHeaders().getContentLength() > maxBytes) {
      throw new BodyTooLargeException(maxBytes);
    }
    byte[] bytes = message.getBody().readNBytes(maxBytes + 1);
    if (bytes.length > maxBytes) {
      throw new BodyTooLargeException(maxBytes);
    }
    return new BufferedBody(message.getHeaders(), bytes);
  }

  @Override
  public HttpHeaders getHeaders() {
    return headers;
  }

  @Override
  public InputStream getBody() {
    return new ByteArrayInputStream(bytes);
  }

  static boolean isJson(HttpMessage message) {
    MediaType type = message.getHeaders().getContentType();
    return type != null
        && (type.getSubtype().equals("json") || "json".equals(type.getSubtypeSuffix()));
  }

  /**
   * Returns the same text in UTF-8. Bytes that are not valid in the body's charset are refused: the
   * converter would put U+FFFD in their place, and that would be stored.
   */
  BufferedBody toUtf8() throws IOException {
    MediaType type = requireNonNull(headers.getContentType());
    JsonEncoding encoding = JsonEncoding.of(bytes, type.getCharset());
    Charset charset = encoding.charset();
    if (charset.equals(UTF_8)
        && (type.getCharset() == null || charset.equals(type.getCharset()))
        && isAscii()) {
      return this;
    }
    int start = encoding.markLength();
    ByteArrayOutputStream utf8 = new ByteArrayOutputStream(bytes.length);
    try (Reader in =
            new InputStreamReader(
                new ByteArrayInputStream(bytes, start, bytes.length - start),
                charset.newDecoder());
        Writer out = new OutputStreamWriter(utf8, UTF_8.newEncoder())) {
      in.transferTo(out);
    } catch (CharacterCodingException e) {
      throw MessageKey.BODY_NOT_IN_CHARSET.with(charset.name()).refusal("", e);
    }
    return withUtf8(utf8.toByteArray());
  }

  /** Returns the text of a body that is in UTF-8. */
  String text() {
    return new String(bytes, UTF_8);
  }

  BufferedBody withText(String text) {
    return withUtf8(text.getBytes(UTF_8));
  }

  private BufferedBody withUtf8(byte[] utf8) {
    HttpHeaders changed = new HttpHeaders();
    changed.addAll(headers);
    changed.setContentType(new MediaType(requireNonNull(headers.getContentType()), UTF_8));
    changed.setContentLength(utf8.length);
    return new BufferedBody(changed, utf8);
  }

  private boolean isAscii() {
    for (byte each : bytes) {
      if (each < 0) {
        return false;
      }
    }
    return true;
  }
}
