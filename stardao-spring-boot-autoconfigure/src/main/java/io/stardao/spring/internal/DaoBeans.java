package io.stardao.spring.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.AbstractDao;
import io.stardao.dao.Dao;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.Partials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ClassUtils;

/**
 * Finds the DAO beans that the container built. A test's {@code @MockitoBean} is not among them, so
 * it sees no call that the test did not make.
 */
public final class DaoBeans implements BeanPostProcessor, BeanFactoryAware, PriorityOrdered {
  private final Set<String> built = ConcurrentHashMap.newKeySet();
  private @Nullable ConfigurableListableBeanFactory beans;

  @Override
  public void setBeanFactory(BeanFactory beanFactory) {
    this.beans = (ConfigurableListableBeanFactory) beanFactory;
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

  /** Returns the {@link #models()} of a context that may lack this bean, as a test's slice may. */
  public static List<ModelDescriptor<?, ?>> modelsIn(ObjectProvider<DaoBeans> daos) {
    return daos.stream().flatMap(beans -> beans.models().stream()).toList();
  }

  /** Returns the classes of the DAO beans as they were written, without any proxy. */
  public List<Class<?>> classes() {
    Stream<Class<?>> declared =
        Arrays.stream(requireNonNull(beans).getBeanNamesForType(Dao.class, true, false))
            .<Class<?>>flatMap(
                name -> Stream.ofNullable(requireNonNull(beans).getType(name, false)));
    return Stream.concat(existing().stream().map(AopProxyUtils::ultimateTargetClass), declared)
        .<Class<?>>map(ClassUtils::getUserClass)
        .filter(AbstractDao.class::isAssignableFrom)
        .distinct()
        .toList();
  }

  /** Returns the singleton DAOs that exist by now. */
  public List<Dao<?, ?, ?, ?>> existing() {
    return Arrays.stream(requireNonNull(beans).getBeanNamesForType(Dao.class, false, false))
        .filter(built::contains)
        .<Dao<?, ?, ?, ?>>map(name -> (Dao<?, ?, ?, ?>) requireNonNull(beans).getBean(name))
        .toList();
  }

  /**
   * Returns the DAOs that exist, then what every DAO bean's type arguments declare. Those speak for
   * a lazy bean, and for a mock, which answers no question.
   */
  public List<ModelDescriptor<?, ?>> models() {
    List<ModelDescriptor<?, ?>> models = new ArrayList<>(existing());
    for (String name : requireNonNull(beans).getBeanNamesForType(Dao.class, true, false)) {
      Class<?> model = BeanTypes.argument(beans, name, Dao.class, 0);
      Class<?> partial = BeanTypes.argument(beans, name, Dao.class, 1);
      if (model != null && partial != null) {
        models.add(Partials.pair(model, partial));
      }
    }
    // A mock that a @Bean method made was built like any other.
    models.removeIf(dao -> dao.getModelClass() == null);
    return models;
  }
}
