package io.stardao.spring.web.internal.body;

import io.stardao.http.internal.BodyContents;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.databind.json.JsonMapper;

/** Reads the bodies that hold updates or creates, and no others. It writes nothing. */
final class ChangesConverter extends JacksonJsonHttpMessageConverter {
  ChangesConverter(JsonMapper mapper) {
    super(mapper);
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return BodyContents.CHANGES.areIn(type.getType()) && super.canRead(type, mediaType);
  }

  @Override
  protected boolean canWrite(@Nullable MediaType mediaType) {
    return false;
  }
}
