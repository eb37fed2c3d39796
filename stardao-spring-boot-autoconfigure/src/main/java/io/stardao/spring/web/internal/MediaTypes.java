package io.stardao.spring.web.internal;

import io.stardao.http.internal.BodyChecks;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;

/** Which kinds of JSON can hold an update or a create. */
public final class MediaTypes {
  private MediaTypes() {}

  public static void refuseJsonPatch(HttpHeaders headers) {
    if (BodyChecks.isJsonPatch(headers.getFirst(HttpHeaders.CONTENT_TYPE))) {
      throw new UnsupportedMediaTypeStatusException(
          headers.getContentType(),
          List.of(MediaType.valueOf("application/merge-patch+json"), MediaType.APPLICATION_JSON),
          HttpMethod.PATCH);
    }
  }
}
