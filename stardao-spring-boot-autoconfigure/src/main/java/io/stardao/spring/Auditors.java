package io.stardao.spring;

import io.stardao.dao.AuditorProvider;
import io.stardao.model.internal.Lazy;
import io.stardao.spring.internal.BeanTypes;
import io.stardao.spring.internal.MisconfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.data.domain.AuditorAware;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.ClassUtils;
import org.springframework.util.CollectionUtils;

/**
 * Chooses the source of the acting user: an {@link AuditorProvider} bean, else Spring Data's {@code
 * AuditorAware}, else Spring Security's principal. Choosing creates no bean.
 */
final class Auditors implements AuditorProvider<Object> {
  private final ConfigurableListableBeanFactory beans;
  private final Supplier<AuditorProvider<?>> ofAnyType = new Lazy<>(() -> of(Object.class));

  Auditors(ConfigurableListableBeanFactory beans) {
    this.beans = beans;
  }

  /**
   * Serves a DAO that took the context bean in its constructor, so that its type of user is not
   * known.
   */
  @Override
  public Optional<Object> getCurrentAuditor() {
    return ofAnyType.get().getCurrentAuditor().map(Object.class::cast);
  }

  /** Returns the source of users of {@code userType}. */
  AuditorProvider<?> of(Class<?> userType) {
    String provider = choose(AuditorProvider.class, userType);
    if (provider != null) {
      return () ->
          ((AuditorProvider<?>) beans.getBean(provider))
              .getCurrentAuditor()
              .map(Object.class::cast);
    }
    String aware =
        has("org.springframework.data.domain.AuditorAware")
            ? choose(AuditorAware.class, userType)
            : null;
    if (aware != null) {
      return () ->
          ((AuditorAware<?>) beans.getBean(aware)).getCurrentAuditor().map(Object.class::cast);
    }
    if (userType.isAssignableFrom(String.class)
        && has("org.springframework.security.core.Authentication")) {
      return new PrincipalName(beans);
    }
    return Optional::empty;
  }

  private boolean has(String className) {
    return ClassUtils.isPresent(className, beans.getBeanClassLoader());
  }

  /** Prefers a bean that declares the type of user to one that leaves it open. */
  private @Nullable String choose(Class<?> source, Class<?> userType) {
    List<String> typed = new ArrayList<>();
    List<String> open = new ArrayList<>();
    List<String> names =
        List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, source, true, false));
    for (String name : names) {
      // A scoped bean is listed twice: as itself and as its proxy.
      if (!names.contains(ScopedProxyUtils.getTargetBeanName(name))) {
        Class<?> declared = BeanTypes.argument(beans, name, source, 0);
        if (declared == null) {
          open.add(name);
        } else if (userType.isAssignableFrom(declared)) {
          typed.add(name);
        }
      }
    }
    List<String> candidates = typed.isEmpty() ? open : typed;
    if (candidates.size() <= 1) {
      return CollectionUtils.firstElement(candidates);
    }
    List<String> primary = candidates.stream().filter(this::isPrimary).toList();
    if (primary.size() == 1) {
      return primary.get(0);
    }
    throw new MisconfigurationException(
        "The "
            + source.getSimpleName()
            + " beans "
            + candidates
            + " could each name the acting user of type "
            + userType.getName()
            + ".",
        "Mark one of them @Primary.",
        null);
  }

  private boolean isPrimary(String name) {
    String visible =
        ScopedProxyUtils.isScopedTarget(name) ? ScopedProxyUtils.getOriginalBeanName(name) : name;
    return beans.containsBeanDefinition(visible) && beans.getBeanDefinition(visible).isPrimary();
  }

  /** The name of whoever Spring Security has authenticated. */
  private static final class PrincipalName implements AuditorProvider<String> {
    private final AuthenticationTrustResolver trust = new AuthenticationTrustResolverImpl();
    private final Supplier<Optional<SecurityContextHolderStrategy>> holder;

    PrincipalName(BeanFactory beans) {
      this.holder =
          new Lazy<>(
              () ->
                  Optional.ofNullable(
                      beans.getBeanProvider(SecurityContextHolderStrategy.class).getIfUnique()));
    }

    @Override
    public Optional<String> getCurrentAuditor() {
      return Optional.ofNullable(
              holder
                  .get()
                  .orElseGet(SecurityContextHolder::getContextHolderStrategy)
                  .getContext()
                  .getAuthentication())
          .filter(trust::isAuthenticated)
          .map(Authentication::getName);
    }
  }
}
