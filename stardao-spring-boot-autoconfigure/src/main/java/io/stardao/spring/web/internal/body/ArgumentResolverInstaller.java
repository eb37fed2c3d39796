package io.stardao.spring.web.internal.body;

import static java.util.Objects.requireNonNull;

import io.stardao.spring.web.internal.etag.ExpectedVersionResolver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Puts our resolvers before Spring's own. A {@code WebMvcConfigurer} can only add them behind. */
public final class ArgumentResolverInstaller implements BeanPostProcessor, ApplicationContextAware {
  private @Nullable ApplicationContext context;

  @Override
  public void setApplicationContext(ApplicationContext context) {
    this.context = context;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof RequestMappingHandlerAdapter adapter) {
      requireNonNull(context).getBean(BodyAdvice.class).register(adapter.getMessageConverters());
      List<HandlerMethodArgumentResolver> resolvers =
          new ArrayList<>(requireNonNull(adapter.getArgumentResolvers()));
      BodyResolver bodies =
          new BodyResolver(
              new HandlerMethodArgumentResolverComposite().addResolvers(resolvers),
              adapter.getMessageConverters(),
              context);
      resolvers.addAll(0, List.of(bodies, new ExpectedVersionResolver()));
      adapter.setArgumentResolvers(resolvers);
    }
    return bean;
  }
}
