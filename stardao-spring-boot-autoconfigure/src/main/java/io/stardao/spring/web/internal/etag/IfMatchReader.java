package io.stardao.spring.web.internal.etag;

import io.stardao.exception.StaleVersionException;
import io.stardao.http.internal.BodyContents;
import io.stardao.message.internal.MessageKey;
import io.stardao.spring.web.internal.BodyParameters;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMessage;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.RequestHeader;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Refuses an update that comes with {@code If-Match} on WebFlux, and leaves the others to the
 * application's reader. As a reader it also meets the bodies of functional routes.
 */
public record IfMatchReader(Supplier<List<HttpMessageReader<?>>> readers)
    implements HttpMessageReader<Object> {

  public static boolean handlerTakesHeader(MethodParameter body) {
    return BodyParameters.beside(body)
        .anyMatch(
            parameter -> {
              RequestHeader header = parameter.getParameterAnnotation(RequestHeader.class);
              return header == null
                  ? BodyParameters.isExpectedVersion(parameter)
                  : HttpHeaders.IF_MATCH.equalsIgnoreCase(header.name());
            });
  }

  @Override
  public List<MediaType> getReadableMediaTypes() {
    return List.of();
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return holdsUpdates(type) && readerOf(type, mediaType).isPresent();
  }

  @Override
  public Flux<Object> read(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return Flux.from(admit(type, type, message).read(type, message, hints));
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return Mono.from(admit(type, type, message).readMono(type, message, hints));
  }

  @Override
  public Flux<Object> read(
      ResolvableType declared,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return Flux.from(admit(declared, type, request).read(declared, type, request, response, hints));
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType declared,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return Mono.from(
        admit(declared, type, request).readMono(declared, type, request, response, hints));
  }

  private HttpMessageReader<?> admit(
      ResolvableType declared, ResolvableType type, HttpMessage message) {
    if (message.getHeaders().containsHeader(HttpHeaders.IF_MATCH)
        && !(declared.getSource() instanceof MethodParameter body && handlerTakesHeader(body))) {
      throw MessageKey.IF_MATCH_UNSUPPORTED.as(StaleVersionException::new);
    }
    return readerOf(type, message.getHeaders().getContentType()).orElseThrow();
  }

  private Optional<HttpMessageReader<?>> readerOf(
      ResolvableType type, @Nullable MediaType mediaType) {
    return readers.get().stream()
        .filter(reader -> !(reader instanceof IfMatchReader) && reader.canRead(type, mediaType))
        .findFirst();
  }

  /** Only a {@code ResolvableType} knows what a generic controller's variables stand for. */
  private static boolean holdsUpdates(ResolvableType type) {
    return BodyContents.UPDATES.areIn(type.toClass())
        || (type.getType() instanceof ParameterizedType
            && Arrays.stream(type.getGenerics()).anyMatch(IfMatchReader::holdsUpdates));
  }
}
