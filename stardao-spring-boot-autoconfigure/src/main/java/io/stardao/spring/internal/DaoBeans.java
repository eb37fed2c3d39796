package io.stardao.spring.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.Dao;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;

/**
 * Finds the DAO beans that the container built. A test's {@code @MockitoBean} is not among them, so
 * it sees no call that the test did not make.
 */
public final class DaoBeans implements BeanPostProcessor, BeanFactoryAware, PriorityOrdered {
  private final Set<String> built = ConcurrentHashMap.newKeySet();
  private @Nullable ListableBeanFactory beans;

  @Override
  public void setBeanFactory(BeanFactory beanFactory) {
    this.beans = (ListableBeanFactory) beanFactory;
  }

  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof Dao && !(bean instanceof ScopedObject)) {
      built.add(name);
    }
    return bean;
  }

  /** Returns the singleton DAOs by bean name, creating those that are lazy. */
  public Map<String, Dao<?, ?, ?, ?>> all() {
    Map<String, Dao<?, ?, ?, ?>> daos = new LinkedHashMap<>();
    for (String name : requireNonNull(beans).getBeanNamesForType(Dao.class, false, true)) {
      if (beans.getBean(name) instanceof Dao<?, ?, ?, ?> dao && built.contains(name)) {
        daos.put(name, dao);
      }
    }
    return daos;
  }
}
