package io.stardao.jackson2.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import io.stardao.model.internal.JsonNames;
import io.stardao.update.Create;
import io.stardao.update.Update;
import io.stardao.update.internal.access.CreateAccess;
import io.stardao.update.internal.access.UpdateAccess;
import io.stardao.update.internal.json.BodyWriter;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes an {@link Update} as a merge patch, and a {@link Create} as its object. */
final class Jackson2BodySerializer extends JsonSerializer<Object> {
  private final JsonNames names;

  Jackson2BodySerializer(SerializationConfig config) {
    this.names = new Jackson2Names(config);
  }

  @Override
  public void serialize(Object body, JsonGenerator generator, SerializerProvider provider)
      throws IOException {
    try {
      BodyWriter.write(
          body instanceof Update<?> update
              ? UpdateAccess.changesOf(update)
              : CreateAccess.changesOf((Create<?>) body),
          names,
          new Jackson2Output(generator, provider));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
