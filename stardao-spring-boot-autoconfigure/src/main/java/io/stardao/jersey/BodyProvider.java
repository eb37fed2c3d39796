package io.stardao.jersey;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.stardao.annotation.ValidCreate;
import io.stardao.exception.DataException;
import io.stardao.http.internal.BodyChecks;
import io.stardao.http.internal.BodyContents;
import io.stardao.http.internal.ReachableTypes;
import io.stardao.http.internal.ValidCreateBody;
import io.stardao.http.internal.ValidationHints;
import io.stardao.jackson2.internal.RequestBody;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.Partials;
import io.stardao.model.internal.Shape;
import io.stardao.update.Create;
import io.stardao.update.Update;
import io.stardao.update.UpdateSettings;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.access.ExpectedVersionAccess;
import io.stardao.validation.ModelValidator;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.NotSupportedException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Providers;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import jakarta.ws.rs.ext.WriterInterceptor;
import jakarta.ws.rs.ext.WriterInterceptorContext;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@link Update}, {@link Create} and {@link ValidCreate} bodies, and watches over bodies that
 * contain updates, creates or partials.
 *
 * <p>As an interceptor it sees a body whichever reader JAX-RS would choose, so no media type gets
 * round the checks. It is a reader too, because Jersey skips interceptors for an empty body.
 */
@Consumes({MediaType.APPLICATION_JSON, "application/merge-patch+json", MediaType.WILDCARD})
final class BodyProvider
    implements ContainerRequestFilter,
        ReaderInterceptor,
        WriterInterceptor,
        MessageBodyReader<Object> {
  private final ApplicationMappers mappers;
  private final @Nullable ObjectMapper explicitMapper;
  private final long maxBodySize;
  private final ModelValidator validator;

  @Context private @Nullable Providers providers;

  BodyProvider(
      @Nullable ObjectMapper explicitMapper,
      @Nullable UpdateSettings settings,
      long maxBodySize,
      ModelValidator validator) {
    this.mappers = new ApplicationMappers(settings);
    this.explicitMapper = explicitMapper == null ? null : mappers.prepare(explicitMapper);
    this.maxBodySize = maxBodySize;
    this.validator = validator;
  }

  /** Jackson's provider keeps the first reader that it makes, even one for an empty body. */
  @Override
  public void filter(ContainerRequestContext request) {
    prepareMapper(Object.class);
  }

  @Override
  public void aroundWriteTo(WriterInterceptorContext context) throws IOException {
    prepareMapper(context.getType());
    context.proceed();
  }

  @Override
  public Object aroundReadFrom(ReaderInterceptorContext context) throws IOException {
    if (isReadable(
        context.getType(),
        context.getGenericType(),
        context.getAnnotations(),
        context.getMediaType())) {
      return read(
          context.getType(),
          context.getGenericType(),
          context.getAnnotations(),
          context.getMediaType(),
          open(context.getInputStream(), context.getHeaders()));
    }
    ObjectMapper mapper = prepareMapper(context.getType());
    RequestBody body = open(context.getInputStream(), context.getHeaders());
    context.setInputStream(body);
    try {
      Object value = body.whileCurrent(context::proceed);
      // As for any JAX-RS entity, @NotNull says whether the body itself may be absent.
      if (value != null) {
        checkContents(value, context.getGenericType(), context.getAnnotations(), mapper);
      }
      return value;
    } catch (JsonMappingException e) {
      if (e.getCause() instanceof DataException ours) {
        throw ours;
      }
      throw e;
    }
  }

  private void checkContents(
      Object body, Type type, Annotation[] annotations, ObjectMapper mapper) {
    if (BodyContents.CHANGES.areIn(type)) {
      BodyChecks.requireChanges(body, type, mappers.namesOf(mapper));
    }
    if (ValidationHints.asksForValidation(annotations, null) && BodyContents.PARTIALS.areIn(type)) {
      Messages.refuse(
          BodyChecks.errorsOfPartials(
              body,
              type,
              mappers.namesOf(mapper),
              validator,
              ValidationHints.groupsOf(annotations)));
    }
  }

  @Override
  public boolean isReadable(
      Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
    return ReachableTypes.isChanges(type) || find(annotations, ValidCreate.class) != null;
  }

  @Override
  public Object readFrom(
      Class<Object> type,
      Type genericType,
      Annotation[] annotations,
      MediaType mediaType,
      MultivaluedMap<String, String> headers,
      InputStream stream)
      throws IOException {
    return read(type, genericType, annotations, mediaType, open(stream, headers));
  }

  private Object read(
      Class<?> type,
      Type genericType,
      Annotation[] annotations,
      MediaType mediaType,
      RequestBody body)
      throws IOException {
    ObjectMapper mapper = explicitMapper != null ? explicitMapper : prepareMapper(type);
    JsonView view = find(annotations, JsonView.class);
    ObjectReader reader =
        view == null || view.value().length == 0
            ? mapper.reader()
            : mapper.readerWithView(view.value()[0]);
    JavaType declared = mapper.constructType(genericType);
    ValidCreateBody create =
        ReachableTypes.isChanges(type) ? null : validCreate(declared, annotations);
    JavaType target =
        create == null
            ? declared
            : create.typeToRead(
                mapper::constructType, mapper.getTypeFactory()::constructParametricType);
    body.limit();
    Object value =
        body.whileCurrent(() -> JsonBodies.read(reader.forType(target), body, mediaType));
    return create == null ? value : create.check(value);
  }

  private ValidCreateBody validCreate(JavaType declared, Annotation[] annotations) {
    boolean list = declared.hasRawClass(List.class);
    Class<?> partial = (list ? declared.getContentType() : declared).getRawClass();
    ModelDescriptor<?, ?> model = Partials.describe(partial, List.of());
    Shape shape = Shape.find(model.getModelClass());
    boolean envelope =
        model.getModelClass() == partial
            && (BodyContents.PARTIALS.areIn(partial) || BodyContents.CHANGES.areIn(partial));
    if (shape == null || (envelope && !shape.marksPermissions())) {
      throw new IllegalStateException(
          "@ValidCreate cannot check "
              + declared.toCanonical()
              + ", which is no model, no partial and no List of either. Remove it, put Create<P> wherever the body holds a partial P, and call createFrom");
    }
    return new ValidCreateBody(model, list, validator, annotations);
  }

  private RequestBody open(InputStream stream, MultivaluedMap<String, String> headers) {
    if (BodyChecks.isJsonPatch(headers.getFirst(HttpHeaders.CONTENT_TYPE))) {
      throw new NotSupportedException();
    }
    return new RequestBody(stream, maxBodySize, ExpectedVersionAccess.ofHeaders(headers::get));
  }

  private ObjectMapper prepareMapper(Class<?> type) {
    return mappers.prepare(requireNonNull(providers, "JAX-RS did not inject its Providers"), type);
  }

  private static <A extends Annotation> @Nullable A find(Annotation[] annotations, Class<A> type) {
    return Arrays.stream(annotations)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElse(null);
  }
}
