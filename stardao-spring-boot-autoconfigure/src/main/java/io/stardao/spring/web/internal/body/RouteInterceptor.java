package io.stardao.spring.web.internal.body;

import io.stardao.spring.web.internal.etag.ExpectedVersionResolver;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/** Guards the bodies of functional routes, which read with converters but know no advice. */
public final class RouteInterceptor implements HandlerInterceptor {
  private final BodyGuard guard;

  public RouteInterceptor(BodyGuard guard) {
    this.guard = guard;
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (handler instanceof HandlerFunction
        && request.getAttribute(RouterFunctions.REQUEST_ATTRIBUTE)
            instanceof ServerRequest routed) {
      List<HttpMessageConverter<?>> converters = new ArrayList<>(routed.messageConverters());
      converters.add(
          0,
          new RouteConverter(
              guard,
              routed.messageConverters(),
              ExpectedVersionResolver.ifMatchOf(new ServletWebRequest(request))));
      request.setAttribute(
          RouterFunctions.REQUEST_ATTRIBUTE,
          ServerRequest.create(routed.servletRequest(), converters, routed.apiVersionStrategy()));
    }
    return true;
  }
}
