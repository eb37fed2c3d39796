package io.stardao.spring.web.internal.etag;

import io.stardao.exception.StaleVersionException;
import io.stardao.http.internal.BodyContents;
import io.stardao.http.internal.ReachableTypes;
import io.stardao.message.internal.MessageKey;
import io.stardao.spring.web.internal.BodyParameters;
import io.stardao.spring.web.internal.MediaTypes;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.internal.access.ExpectedVersionAccess;
import io.stardao.update.internal.json.BodyReader;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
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
 * On WebFlux, puts {@code If-Match} into an update and refuses a body that is empty, around the
 * application's own reader. As a reader it also meets the bodies of functional routes.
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
    return (holdsUpdates(type) || type.toClass() == Create.class)
        && readerOf(type, mediaType).isPresent();
  }

  @Override
  public Flux<Object> read(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return Flux.from(admit(type, type, message, false).read(type, message, hints));
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return single(
        admit(type, type, message, true).readMono(type, message, hints), type, type, message);
  }

  @Override
  public Flux<Object> read(
      ResolvableType declared,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return Flux.from(
        admit(declared, type, request, false).read(declared, type, request, response, hints));
  }

  @Override
  public Mono<Object> readMono(
      ResolvableType declared,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return single(
        admit(declared, type, request, true).readMono(declared, type, request, response, hints),
        declared,
        type,
        request);
  }

  private static Mono<Object> single(
      Mono<?> read, ResolvableType declared, ResolvableType type, HttpMessage message) {
    ExpectedVersion expected = ExpectedVersionAccess.ofHeaders(message.getHeaders()::get);
    Mono<Object> body =
        read.onErrorMap(
                DecodingException.class,
                unreadable ->
                    message.getHeaders().getContentLength() == 0
                        ? BodyReader.notAnObject()
                        : MessageKey.BODY_NOT_JSON.refusal("", unreadable.getCause()))
            .map(value -> value instanceof Update<?> update ? update.expecting(expected) : value);
    // An annotated handler may say that its body is optional.
    return declared.getSource() instanceof MethodParameter
            || !ReachableTypes.isChanges(type.toClass())
        ? body
        : body.switchIfEmpty(Mono.error(BodyReader::notAnObject));
  }

  private HttpMessageReader<?> admit(
      ResolvableType declared, ResolvableType type, HttpMessage message, boolean once) {
    MediaTypes.refuseJsonPatch(message.getHeaders());
    if (!(once && type.toClass() == Update.class)
        && holdsUpdates(type)
        && ExpectedVersionAccess.ofHeaders(message.getHeaders()::get).isPresent()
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
