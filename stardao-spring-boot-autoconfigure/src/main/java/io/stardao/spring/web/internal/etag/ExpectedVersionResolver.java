package io.stardao.spring.web.internal.etag;

import io.stardao.spring.web.internal.BodyParameters;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.internal.access.ExpectedVersionAccess;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Resolves an {@link ExpectedVersion} parameter from {@code If-Match}. */
public final class ExpectedVersionResolver implements HandlerMethodArgumentResolver {

  /** Reads the header, whose repeated lines are one list. */
  public static ExpectedVersion ifMatchOf(WebRequest request) {
    // On a read, If-None-Match asks for a 304, which Spring answers.
    boolean reads =
        request instanceof ServletWebRequest servlet
            && List.of(HttpMethod.GET, HttpMethod.HEAD).contains(servlet.getHttpMethod());
    return ExpectedVersionAccess.ofHeaders(
        name -> {
          String[] lines =
              reads && name.equals(HttpHeaders.IF_NONE_MATCH)
                  ? null
                  : request.getHeaderValues(name);
          return lines == null ? null : List.of(lines);
        });
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return BodyParameters.isExpectedVersion(parameter);
  }

  @Override
  public Object resolveArgument(
      MethodParameter parameter,
      @Nullable ModelAndViewContainer container,
      NativeWebRequest request,
      @Nullable WebDataBinderFactory binders) {
    return BodyParameters.argumentFor(parameter, ifMatchOf(request));
  }
}
