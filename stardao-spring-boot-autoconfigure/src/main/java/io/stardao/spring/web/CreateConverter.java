package io.stardao.spring.web;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;

/** Reads a body with a function of the parser, in the context of the application's mapper. */
final class CreateConverter extends JacksonJsonHttpMessageConverter {
  /** Reads the value that the parser stands on. */
  interface Reading {
    Object read(JsonParser parser, DeserializationContext context);
  }

  private final Reading reading;

  CreateConverter(JsonMapper mapper, Reading reading) {
    super(mapper);
    this.reading = reading;
  }

  @Override
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    return ((Carrier) super.read(ResolvableType.forClass(Carrier.class), message, hints)).value();
  }

  @Override
  protected ObjectReader customizeReader(ObjectReader reader, JavaType type) {
    return reader.withAttribute(Reading.class, reading);
  }

  /** Jackson hands a context only to a deserializer, and this type exists to have one. */
  @JsonDeserialize(using = CarrierDeserializer.class)
  record Carrier(Object value) {}

  static final class CarrierDeserializer extends ValueDeserializer<Carrier> {
    @Override
    public Carrier deserialize(JsonParser parser, DeserializationContext context) {
      return new Carrier(((Reading) context.getAttribute(Reading.class)).read(parser, context));
    }

    @Override
    public Object getNullValue(DeserializationContext context) {
      return deserialize(context.getParser(), context);
    }
  }
}
